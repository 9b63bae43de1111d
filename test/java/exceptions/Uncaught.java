// compare: stderr
/** An uncaught exception ends only its thread. In main it gives exit code 1, once the other threads are done. */
public class Uncaught {
    static class Resource implements AutoCloseable {
        public void close() { throw new IllegalStateException("on close"); }
    }

    static int divide(int by) { return 100 / by; }

    static void work() {
        try (Resource resource = new Resource()) {
            for (int i = 20000; ; i--) divide(i);
        } catch (ArithmeticException e) {
            throw new RuntimeException("two\nlines", e);
        }
    }

    public static void main(String[] args) throws InterruptedException {
        Thread failing = new Thread("failing") {
            @Override public void run() { throw new Error(); }
        };
        failing.start();
        failing.join();
        Thread main = Thread.currentThread();
        new Thread() {
            @Override public void run() {
                try { main.join(); } catch (InterruptedException e) { return; }
                System.out.println("outlived main");
            }
        }.start();
        work();
    }
}
