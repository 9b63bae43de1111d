// library: jdk
// driver: launch.test.ts
/** Computes until it gets a signal. */
public class Interrupted {
    static volatile long count;

    public static void main(String[] args) {
        if (args.length > 0) Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        System.out.println(args.length > 0 ? "ready" : ProcessHandle.current().pid());
        while (true) count++;
    }
}
