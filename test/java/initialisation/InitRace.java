/** Threads that need a class wait while another initialises it, and then share its success or failure. */
public class InitRace {
    static volatile int runs;

    static void pause() {
        try { Thread.sleep(15); } catch (InterruptedException e) { throw new Error(e); }
    }

    static class Slow {
        static int value = 1;

        static {
            runs++;
            // These calls get the accessor compiled while other threads must still be kept out.
            for (int i = 0; i < 3000; i++) use(i % 3);
            pause();
            value = 2;
        }

        final int seen = value;

        static int read() { return value; }
    }

    static class SlowChild extends Slow { static int copy = value; }

    static class Doomed {
        static int value;
        static { runs++; pause(); if (runs > 0) throw new IllegalStateException(); }
    }

    static int use(int way) {
        return switch (way) { case 0 -> Slow.value; case 1 -> Slow.read(); case 2 -> new Slow().seen; default -> SlowChild.copy; };
    }

    static void race(java.util.function.IntConsumer task) throws InterruptedException {
        Thread[] threads = new Thread[8];
        for (int i = 0; i < threads.length; i++) {
            int index = i;
            threads[i] = new Thread(() -> task.accept(index));
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
    }

    public static void main(String[] args) throws InterruptedException {
        int[] seen = new int[8];
        race(index -> seen[index] = use(index % 4));
        System.out.println(java.util.Arrays.toString(seen) + " after " + runs + " run");
        race(index -> {
            try {
                seen[index] = Doomed.value;
            } catch (ExceptionInInitializerError e) {
                seen[index] = 100;
            } catch (NoClassDefFoundError e) {
                seen[index] = 1;
            }
        });
        int total = 0;
        for (int score : seen) total += score;
        System.out.println(total + " after " + runs + " runs");
    }
}
