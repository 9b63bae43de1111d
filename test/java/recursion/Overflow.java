// options: -Xss512k
/** StackOverflowError can be caught again and again, and leaves locks and locals in order. */
public class Overflow {
    static final Object LOCK = new Object();
    static int entered, left;

    static class Built { final double value = wide(1, 2, 3, 4); }
    static class Endless { static int value = plain(0); }

    static int plain(int n) { entered++; return plain(n + 1) + 1; }

    static void frameless() { frameless(); }

    static double wide(long a, double b, long c, double d) { entered++; return a + b * wide(c, d, a + 1, b) + c + d; }

    static void locked() { synchronized (LOCK) { lockedMethod(); } }

    static synchronized void lockedMethod() { entered++; locked(); }

    static void counted() {
        entered++;
        try { counted(); } finally { left++; }
    }

    /** The deepest frame catches the error and returns normally. */
    static int recovers(int n) {
        try { return recovers(n + 1); } catch (StackOverflowError e) { return n; }
    }

    /** The library's classes are first used with the stack full, and must still work afterwards. */
    static Object boxes() {
        try { return boxes(); } catch (StackOverflowError e) { return Long.valueOf(3); }
    }

    static boolean holds(Object lock) {
        try { lock.notify(); return true; } catch (IllegalMonitorStateException e) { return false; }
    }

    static void overflow(String name, Runnable task) {
        entered = 0;
        try {
            task.run();
            System.out.println(name + " returned");
        } catch (StackOverflowError e) {
            System.out.println(name + ": " + e + ", deep " + (entered > 500) + ", frames " + e.getStackTrace().length);
        }
    }

    public static void main(String[] args) throws InterruptedException {
        System.out.println(boxes());
        for (int round = 0; round < 2; round++) {
            overflow("plain", () -> plain(0));
            overflow("frameless", Overflow::frameless);
            overflow("wide", Built::new);
            overflow("locked", Overflow::locked);
            System.out.println(holds(LOCK) + " " + holds(Overflow.class));
            left = 0;
            overflow("counted", Overflow::counted);
            System.out.println((entered == left) + " " + (recovers(0) > 500));
        }
        overflow("initialiser", () -> Endless.value++);
        Thread other = new Thread(() -> overflow("thread", () -> plain(0)));
        other.start();
        other.join();
    }
}
