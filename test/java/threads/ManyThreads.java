// stress-args: 25
/** A thousand threads are alive at once, each with objects that only its own stack holds. */
public class ManyThreads {
    static final Object GATE = new Object();
    static int waiting;
    static boolean open;
    static long total;

    static int work(int id, int depth) throws InterruptedException {
        int[] mine = {id, depth};
        if (depth > 0) return work(id, depth - 1) + mine[0] * mine[1];
        synchronized (GATE) {
            waiting++;
            while (!open) GATE.wait();
        }
        return mine[0];
    }

    static synchronized void add(long amount) { total += amount; }

    public static void main(String[] args) throws InterruptedException {
        Thread[] threads = new Thread[args.length > 0 ? Integer.parseInt(args[0]) : 1000];
        for (int i = 0; i < threads.length; i++) {
            int id = i;
            threads[i] = new Thread(() -> {
                try { add(work(id, id % 5)); } catch (InterruptedException e) { throw new Error(e); }
            });
            threads[i].start();
        }
        while (!open) {
            Thread.sleep(1);
            synchronized (GATE) {
                if (waiting == threads.length) { System.gc(); open = true; GATE.notifyAll(); }
            }
        }
        for (Thread thread : threads) thread.join();
        System.out.println(total);
        // Threads that have ended must give their stacks back.
        for (int i = 0; i < threads.length * 3; i++) {
            Thread brief = new Thread(() -> add(1));
            brief.start();
            brief.join();
        }
        System.out.println(total);
    }
}
