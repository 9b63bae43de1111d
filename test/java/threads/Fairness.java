// driver: ../../runtime/fairness.test.ts
/**
 * Threads fight for one monitor, with the work and the habits that the arguments give. Prints the most turns of the
 * scheduler that any of them waited for it. A thread that only yields counts the turns.
 */
public class Fairness {
    static final Object gate = new Object();
    static volatile int rounds, unfinished;
    static int longestWait, inside;

    static int paths(int steps) { return steps < 2 ? 1 : paths(steps - 1) + paths(steps - 2); }

    static void contend(int work, char habit) throws InterruptedException {
        // Each goes on until all have had the monitor a few times.
        for (int times = 1; unfinished > 0 && rounds < 5000; times++) {
            int arrival = rounds;
            synchronized (gate) {
                longestWait = Math.max(longestWait, rounds - arrival);
                if (inside++ != 0) throw new IllegalStateException("two threads are inside");
                paths(work);
                if (habit == 'y') Thread.yield();
                inside--;
                if (habit == 'n') gate.notifyAll();
                if (habit == 'w') gate.wait(1);
                if (times == 5) unfinished--;
            }
        }
    }

    public static void main(String[] args) {
        unfinished = args.length;
        for (String arg : args) {
            new Thread(() -> {
                try { contend(Integer.parseInt(arg.substring(1)), arg.charAt(0)); } catch (InterruptedException e) { }
            }).start();
        }
        for (; unfinished > 0 && rounds < 5000; rounds++) Thread.yield();
        synchronized (gate) { System.out.println(unfinished + " " + longestWait); }
    }
}
