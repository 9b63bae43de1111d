// library: jdk
import sun.misc.Signal;

/** A signal runs its handler, and the JDK's own handler runs the shutdown hooks. */
public class Hooks {
    public static void main(String[] args) throws Exception {
        Runtime runtime = Runtime.getRuntime();
        Thread removed = new Thread(() -> System.out.println("removed hook"));
        runtime.addShutdownHook(removed);
        runtime.addShutdownHook(new Thread(() -> {
            try {
                runtime.addShutdownHook(new Thread());
            } catch (IllegalStateException e) {
                System.out.println("hook: " + e.getMessage());
            }
        }));
        System.out.println(runtime.removeShutdownHook(removed));
        Thread main = Thread.currentThread();
        Signal.handle(new Signal("ALRM"), signal -> {
            System.out.println(signal + " " + signal.getNumber() + " " + Thread.currentThread().getName());
            main.interrupt();
        });
        for (String name : new String[] {"ALRM", "TERM"}) {
            try {
                Signal.raise(new Signal(name));
                Thread.sleep(50_000);
            } catch (InterruptedException e) {
                System.out.println("handled");
            }
        }
    }
}
