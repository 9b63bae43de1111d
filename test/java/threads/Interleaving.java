// driver: scheduler.test.ts
/** Prints a digest of the order in which racing threads ran. */
public class Interleaving {
    static int last = -1, switches;
    static long digest;

    public static void main(String[] args) throws InterruptedException {
        Thread[] threads = new Thread[3];
        for (int t = 0; t < threads.length; t++) {
            int id = t;
            threads[t] = new Thread(() -> {
                for (int i = 0; i < 1000000; i++) {
                    if (last == id) continue;
                    last = id;
                    switches++;
                    digest = digest * 31 + i * 3 + id;
                }
            });
            threads[t].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(switches + " " + digest);
    }
}
