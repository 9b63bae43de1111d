// expect: compiled
// stress-args: 3
import java.util.function.IntUnaryOperator;

/** A trace has the same frames and lines whether its methods were interpreted, compiled or inlined. */
public class StackTraces {
    static final int CASES = 12;
    static final int[] CELLS = new int[1];

    static class Custom extends RuntimeException {
        Custom(int code) { this("code " + code); }

        Custom(String message) { super(message); }
    }

    static class Holder { Holder(int x) { leaf(x); } }
    static class Heir extends Holder { Heir(int x) { super(x); } }
    interface Face<T> { int take(T value); default int viaDefault(T value) { return take(value); } }
    static class Bridged implements Face<int[]> { public int take(int[] value) { return value[0]; } }

    static class Initialised {
        static final Throwable WHERE = new Throwable();
    }

    static int leaf(int x) { return 10 / x; }

    static int middle(int x) {
        int a = leaf(1);
        return a
            + leaf(x)
            + leaf(2);
    }

    static int recursive(int depth, int x) {
        if (depth == 0) return middle(x);
        if (depth % 2 == 0) return recursive(depth - 1, x);
        return recursive(depth - 1, x) + 1;
    }

    static Custom make(int x) { return new Custom(x); }

    static int rethrows(int x) {
        try {
            return middle(x);
        } catch (ArithmeticException e) {
            throw e;
        }
    }

    static int refills(int x) {
        try {
            return middle(x);
        } catch (ArithmeticException e) {
            throw (ArithmeticException) e.fillInStackTrace();
        }
    }

    static int inLoop(int x) {
        int sum = 0;
        for (int i = 0; i < 5; i++) {
            sum += i;
            sum += CELLS[x == 0 && i == 4 ? 1 : 0];
        }
        return sum;
    }

    static synchronized int cast(Object value) {
        return ((int[])
            value).length;
    }

    /** Every case throws if x is 0, and none does otherwise. */
    static int run(int which, int x) {
        switch (which) {
            case 0: return middle(x);
            case 1: return recursive(4, x);
            case 2: if (x == 0) throw make(x); return 0;
            case 3: return new Heir(x) == null ? 0 : 1;
            case 4: return new Bridged().viaDefault(x == 0 ? null : CELLS);
            case 5: return ((IntUnaryOperator) y -> middle(y * x)).applyAsInt(1);
            case 6: return ((IntUnaryOperator) StackTraces::leaf).applyAsInt(x);
            case 7: return rethrows(x);
            case 8: return refills(x);
            case 9: return inLoop(x);
            case 10: return cast(x == 0 ? "" : CELLS);
            default: return new long[x - 1].length;
        }
    }

    static String describe(Throwable thrown) {
        StringBuilder text = new StringBuilder(thrown.getClass().getName());
        for (StackTraceElement frame : thrown.getStackTrace()) text.append("\n  ").append(frame);
        return text.toString();
    }

    public static void main(String[] args) {
        int calls = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
        for (int which = 0; which < CASES; which++) {
            for (int i = 0; i <= calls; i++) {
                try {
                    run(which, i % calls);
                } catch (RuntimeException e) {
                    System.out.println(describe(e));
                }
            }
        }
        System.out.println(describe(Initialised.WHERE));
        StackTraceElement top = make(1).getStackTrace()[0];
        System.out.println(top.getClassName() + " " + top.getMethodName() + " " + top.getFileName() + " " + top.getLineNumber());
    }
}
