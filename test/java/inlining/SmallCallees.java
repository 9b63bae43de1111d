// expect: compiled
// stress-args: 12
/** Callees that are small enough to inline keep their own locals, handlers, locks and receivers. */
public class SmallCallees {
    interface Shape { int area(); }
    abstract static class Base implements Shape { int side = 3; int scaled(int by) { return by * area(); } }
    static class Square extends Base { public int area() { return side * side; } }
    static class Cube extends Square { public int area() { return 6 * super.area(); } }
    static class Line extends Base { public int area() { return 0; } int scaled(int by) { return -by; } }
    static class Broken extends Base { public int area() { return side / (side - 3); } }
    static class Locked extends Base { public synchronized int area() { notify(); return side++; } }
    static class Heir extends Square {}

    static int changesArgument(int x, long y) { x += 5; y <<= 1; return (int) (x + y); }
    static int earlyReturns(int x) { if (x < 0) return -1; for (int i = 0; i < 3; i++) if (i == x) return i; return 9; }
    static int catches(int x) { try { return 12 / x; } catch (ArithmeticException e) { return -12; } }
    static int escapes(int[] a, int i) { try { return a[i]; } catch (ArithmeticException e) { return -1; } }
    static int alwaysThrows() { throw new IllegalStateException(); }
    static synchronized int lockedDivide(int x) { return 60 / x; }
    static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    static boolean even(int n) { return n == 0 || odd(n - 1); }
    static boolean odd(int n) { return n != 0 && even(n - 1); }
    static long ackermann(long m, long n) { return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1)); }

    static void statics(int i, int[] pair) {
        long wide = i;
        Sum.add(i + changesArgument(i, wide) + changesArgument(changesArgument(i, 1), wide) + i + wide);
        Sum.add(wide * 3 + earlyReturns(i % 6 - 1));
        // The callee's handler empties only the callee's operand stack.
        Sum.add(0.5 * i + (wide - catches(i % 3)));
        try { Sum.add(i + escapes(pair, i % 3)); } catch (ArrayIndexOutOfBoundsException e) { Sum.add(i); }
        try { Sum.add(i % 5 == 0 ? i + alwaysThrows() : 1); } catch (IllegalStateException e) { Sum.add(wide); }
        try {
            Sum.add(lockedDivide(i % 4));
        } catch (ArithmeticException e) {
            try { SmallCallees.class.notify(); } catch (IllegalMonitorStateException released) { Sum.add(released); }
        }
        Sum.add(fib(i % 8) + ackermann(2, i % 3));
        Sum.add(even(i % 9));
    }

    static void site(Base base) {
        try {
            Sum.add(((Shape) base).area() + base.scaled(7));
        } catch (RuntimeException e) {
            Sum.add(e);
        }
    }

    public static void main(String[] args) {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 2500;
        for (int i = 0; i < n; i++) statics(i, new int[] {i, -i});
        Sum.print("static callees");
        Base[] receivers = {new Square(), new Cube(), new Heir(), new Line(), new Locked(), null, new Broken()};
        for (int kinds = 1; kinds <= receivers.length; kinds++) {
            for (int i = 0; i < n; i++) site(receivers[i % kinds]);
            Sum.print(kinds + " kinds of receiver");
        }
    }
}
