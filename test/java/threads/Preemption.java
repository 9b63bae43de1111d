// expect: compiled
// stress-args: 20
/** No shape of endless work keeps another thread from running, even one of lower priority. */
public class Preemption {
    static volatile boolean stop;
    static volatile int laps;

    static void emptyLoop() { while (!stop) {} }

    static void countedInside() {
        int[] cells = new int[16];
        while (!stop) for (int i = 0; i < cells.length; i++) cells[i] += i;
    }

    /** It looks counted, but the counter never reaches the limit. */
    static void neverReached() { for (int i = 0; i <= Integer.MAX_VALUE; i++) if (stop) return; }

    static void longCounter() { for (long i = 0; i < Long.MAX_VALUE && !stop; i++) {} }

    /** There is no loop, so only a poll at a call can end this. */
    static int recursion(int depth) { return stop || depth == 0 ? 1 : recursion(depth - 1) + recursion(depth - 1); }

    static void throughHandler() {
        RuntimeException again = new RuntimeException();
        while (true) {
            try { if (stop) return; throw again; } catch (RuntimeException e) { continue; }
        }
    }

    static int zero;

    /** Every trip leaves compiled code, since the interpreter catches what a check or the runtime throws. */
    static void throughFailedCheck() {
        while (!stop) {
            try { laps = 1 / zero; } catch (ArithmeticException e) { laps = 1; }
        }
    }

    static void throughFailedAllocation() {
        while (!stop) {
            try { laps = new int[zero - 1][1].length; } catch (NegativeArraySizeException e) { laps = 1; }
        }
    }

    /** Its compiled code has neither a loop nor a call. */
    static int recursionInHandler(int depth) {
        try {
            return 1 / zero;
        } catch (ArithmeticException e) {
            return stop || depth == 0 ? 1 : recursionInHandler(depth - 1) + recursionInHandler(depth - 1);
        }
    }

    static void preempt(String name, int warmUp, Runnable spin) throws InterruptedException {
        stop = true;
        for (int i = 0; i < warmUp; i++) spin.run();
        stop = false;
        laps = 0;
        Thread spinner = new Thread(() -> { laps = 1; spin.run(); });
        spinner.setPriority(Thread.MAX_PRIORITY);
        spinner.start();
        while (laps == 0) Thread.yield();
        Thread.sleep(3);
        stop = true;
        spinner.join();
        System.out.println(name + " was preempted");
    }

    public static void main(String[] args) throws InterruptedException {
        int warmUp = args.length > 0 ? Integer.parseInt(args[0]) : 30000;
        preempt("an empty loop", 0, Preemption::emptyLoop);
        preempt("a counted inner loop", warmUp, Preemption::countedInside);
        preempt("an overflowing counter", warmUp, Preemption::neverReached);
        preempt("a long counter", warmUp, Preemption::longCounter);
        preempt("recursion", warmUp, () -> recursion(60));
        preempt("a handler loop", warmUp, Preemption::throughHandler);
        preempt("a failing check", warmUp, Preemption::throughFailedCheck);
        preempt("a failing allocation", warmUp, Preemption::throughFailedAllocation);
        preempt("recursion in a handler", warmUp, () -> recursionInHandler(60));

        // Two threads hand a token back and forth with nothing but volatile reads, and a daemon spins past the end.
        laps = 0;
        Thread partner = new Thread(() -> { while (true) if (laps % 2 == 1) laps++; });
        partner.setDaemon(true);
        partner.start();
        for (int lap = 0; lap < 6; lap += 2) { laps++; while (laps == lap + 1) {} }
        System.out.println(laps + " laps");
    }
}
