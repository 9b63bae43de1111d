// expect: osr
// stress-args: 40
/** Loops that are replaced inside try, catch, finally and synchronized. */
public class GuardedLoops {
    static final Object LOCK = new Object();

    static boolean holds(Object lock) {
        try { lock.notify(); return true; } catch (IllegalMonitorStateException e) { return false; }
    }

    static long insideTry(int[] cells) {
        long sum = 0;
        int i = 0;
        try {
            for (; ; i++) sum += cells[i] + i;
        } catch (ArrayIndexOutOfBoundsException e) {
            return sum + i;
        } finally {
            Sum.add(i);
        }
    }

    /** The only way back to the header leads through the handler. */
    static int throughHandler(int n) {
        RuntimeException again = new RuntimeException();
        int i = 0;
        while (true) {
            try {
                if (++i < n) throw again;
                return i;
            } catch (RuntimeException e) {
                Sum.add(e == again);
            }
        }
    }

    static void insideCatchAndFinally(int n) {
        try {
            throw new IllegalStateException("first");
        } catch (IllegalStateException e) {
            for (int i = 0; i < n; i++) Sum.add(i);
            throw new IllegalArgumentException(e.getMessage());
        } finally {
            for (int i = 0; i < n; i++) Sum.add(-i);
        }
    }

    static int insideBlocks(int n, Object inner) {
        int sum = 0;
        synchronized (LOCK) {
            synchronized (inner) {
                for (int i = 0; i < n; i++) synchronized (LOCK) { sum += i; }
                Sum.add(holds(inner));
            }
            Sum.add(holds(inner));
            Sum.add(holds(LOCK));
        }
        return sum;
    }

    synchronized double insideMethod(int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) sum += i;
        Sum.add(holds(this));
        return sum;
    }

    static synchronized int throwsWhileLocked(int n) {
        synchronized (LOCK) {
            for (int sum = 0; ; ) sum += 1000 / --n;
        }
    }

    public static void main(String[] args) {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 130000;
        Sum.add(insideTry(new int[n])); Sum.print("inside try");
        Sum.add(throughHandler(n)); Sum.print("through a handler");
        try { insideCatchAndFinally(n); } catch (IllegalArgumentException e) { Sum.print(e.getMessage()); }
        GuardedLoops object = new GuardedLoops();
        Sum.add(insideBlocks(n, object)); Sum.add(object.insideMethod(n)); Sum.print("locked");
        try { throwsWhileLocked(n); } catch (ArithmeticException e) { System.out.println("thrown"); }
        System.out.println(holds(LOCK) + " " + holds(object) + " " + holds(GuardedLoops.class));
    }
}
