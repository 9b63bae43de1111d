// library: jdk
import java.net.SocketPermission;

/** Ordinary calls that end in natives which few programs reach. */
public class RareNatives {
    public static void main(String[] args) {
        SocketPermission ephemeral = new SocketPermission("*:0", "listen");
        for (int port : new int[] {80, 50000}) {
            System.out.println(port + " " + ephemeral.implies(new SocketPermission("*:" + port, "listen")));
        }
        StackWalker.StackFrame frame =
                StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk(s -> s.findFirst()).get();
        System.out.println(frame.getMethodName() + frame.getDescriptor() + " " + frame.getMethodType());
    }
}
