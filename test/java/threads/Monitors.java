// stress-args: 30
/** Mutual exclusion, re-entry, wait and notify. */
public class Monitors {
    interface Task { void run(int index) throws InterruptedException; }

    static void inParallel(int count, Task task) throws InterruptedException {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            int index = i;
            threads[i] = new Thread(() -> {
                try { task.run(index); } catch (InterruptedException e) { throw new Error(e); }
            });
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
    }

    static long total, own;
    static int turn, arrived;

    /** The yield invites another thread in between the read and the write. */
    static long slowly(long value) { if (value % 7 == 0) Thread.yield(); return value + 1; }

    static synchronized void byClass() { total = slowly(total); }

    static final class Buffer {
        private final int[][] items = new int[3][];
        private int count;

        synchronized void put(int[] item) throws InterruptedException {
            while (count == items.length) wait();
            items[count++] = item;
            notifyAll();
        }

        synchronized int[] take() throws InterruptedException {
            while (count == 0) wait();
            notifyAll();
            return items[--count];
        }
    }

    /** Waiting gives up every level of a lock, and gets them all back. */
    static void takeTurn(Object lock, int depth, int mine, StringBuilder order) throws InterruptedException {
        synchronized (lock) {
            if (depth > 0) takeTurn(lock, depth - 1, mine, order);
            else { while (turn != mine) lock.wait(); order.append(turn++); }
            lock.notifyAll();
        }
    }

    public static void main(String[] args) throws InterruptedException {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
        Object lock = new int[0];
        int hash = lock.hashCode();
        inParallel(4, index -> {
            for (int i = 0; i < n; i++) {
                byClass();
                try {
                    synchronized (lock) { own = slowly(own); if (i % 500 == 1) throw new IllegalStateException(); }
                } catch (IllegalStateException e) {
                    synchronized (Monitors.class) { total += 1000000; }
                }
            }
        });
        System.out.println(total + " " + own + " " + (hash == lock.hashCode()));

        Buffer buffer = new Buffer();
        long[] sums = new long[6];
        inParallel(6, index -> {
            for (int i = 0; i < n / 3; i++) {
                if (index < 3) buffer.put(new int[] {i * index});
                else sums[index] += buffer.take()[0];
            }
        });
        System.out.println(sums[3] + sums[4] + sums[5]);

        StringBuilder order = new StringBuilder();
        inParallel(5, index -> takeTurn(lock, index * n / 30, 4 - index, order));
        System.out.println(order);

        inParallel(4, index -> {
            synchronized (lock) {
                if (index > 0) { arrived++; lock.wait(); arrived--; return; }
                while (arrived < 3) lock.wait(1);
                // One notification for each waiter, none of which may run before the lock is free.
                for (int i = 0; i < 3; i++) lock.notify();
                Thread.sleep(2);
                System.out.println("still waiting: " + arrived);
            }
        });
        System.out.println("still waiting: " + arrived);
    }
}
