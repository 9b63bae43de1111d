// driver: ../../runtime/limits.test.ts
/** Starts threads until there is no room for one, and then goes on with what it has. */
public class TooMany {
    static int depth(int levels) { return levels == 0 ? 0 : 1 + depth(levels - 1); }

    public static void main(String[] args) throws Exception {
        Thread last = null;
        int count = 0;
        try {
            for (;; count++) {
                Thread thread = new Thread(() -> {
                    try { Thread.sleep(600_000); } catch (InterruptedException e) { }
                });
                thread.setDaemon(true);
                thread.start();
                last = thread;
            }
        } catch (OutOfMemoryError e) {
            System.out.println(count);
            System.out.println(e.getMessage());
        }
        System.out.println(depth(5000));
        last.interrupt();
        last.join();
        System.out.println("done");
    }
}
