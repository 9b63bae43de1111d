// expect: compiled
// stress-args: 1
/** A loop whose bounds check could be hoisted must still do all the work before the trip that fails. */
public class CountedLoops {
    static final int SHAPES = 17;
    static int[] shared;
    static int trips;

    static void up(int[] a, int from, int to) { for (int i = from; i < to; i++) a[i] += ++trips; }
    static void inclusive(int[] a, int from, int to) { for (int i = from; i <= to; i++) a[i] += ++trips; }
    static void down(int[] a, int from, int to) { for (int i = to; i >= from; i--) a[i] += ++trips; }
    static void unequal(int[] a, int from, int to) { for (int i = from; i != to; i += 2) a[i] += ++trips; }
    static void ahead(int[] a, int from, int to) { for (int i = 0; i < a.length; i++) a[i] = ++trips + a[i + from]; }
    static void pastEnd(int[] a, int from, int to) { for (int i = 0; i <= a.length - to; i++) a[i] = ++trips; }
    static void fromLength(int[] a, int from, int to) { for (int i = a.length - from; i >= 0; i--) a[i] = ++trips; }
    static void bottomTest(int[] a, int from, int to) { int i = from; do a[i] = ++trips; while (++i < a.length); }
    static void stepFirst(int[] a, int from, int to) { for (int i = from; i < a.length; ) a[++i] = ++trips; }

    /** A large step wraps the counter round to a negative index that is still below the length. */
    static void stride(int[] a, int from, int to) { for (int i = 1; i < a.length; i += 0x7fffffff) a[i] = ++trips; }

    static void anyStride(int[] a, int from, int to) {
        for (int i = from; i < a.length && trips < 20; i += to) a[i] = ++trips;
    }

    static void counterChanges(int[] a, int from, int to) {
        for (int i = 0; i < a.length; i++) { if (++trips == 3) i += to; a[i] = trips; }
    }

    static void arrayChanges(int[] a, int from, int to) {
        for (int i = 0, n = a.length; i < n; i++) { if (i == from) a = new int[to & 7]; a[i] = ++trips; }
    }

    static void shrink(boolean now) { if (now) shared = new int[1]; }

    static void fieldChanges(int[] a, int from, int to) {
        shared = a;
        for (int i = 0; i < shared.length; i++) { shrink(i == to); shared[i] = ++trips; }
    }

    static void otherArray(int[] a, int from, int to) {
        byte[] b = new byte[to & 15];
        for (int i = 0; i < a.length; i++) { a[i] = ++trips; b[i] = 1; }
    }

    /** The element that looks invariant is written through another index. */
    static void aliased(int[] a, int from, int to) { for (int i = 0; i < 8; i++) a[i] = a[from] + ++trips; }

    static void wraps(int[] a, int from, int to) {
        for (int i = to - 2; i <= to && trips < 9; i++) a[i & 7] = ++trips;
        for (byte b = 126; b > 0; b++) trips++;
    }

    static void run(int shape, int[] a, int from, int to) {
        switch (shape) {
            case 0 -> up(a, from, to); case 1 -> inclusive(a, from, to); case 2 -> down(a, from, to);
            case 3 -> unequal(a, from, to); case 4 -> ahead(a, from, to); case 5 -> pastEnd(a, from, to);
            case 6 -> fromLength(a, from, to); case 7 -> bottomTest(a, from, to); case 8 -> stepFirst(a, from, to);
            case 9 -> stride(a, from, to); case 10 -> anyStride(a, from, to); case 11 -> counterChanges(a, from, to);
            case 12 -> arrayChanges(a, from, to); case 13 -> fieldChanges(a, from, to);
            case 14 -> otherArray(a, from, to); case 15 -> aliased(a, from, to); default -> wraps(a, from, to);
        }
    }

    static void attempt(int shape, int[] a, int from, int to) {
        trips = 0;
        try { run(shape, a, from, to); } catch (RuntimeException e) { Sum.add(e); }
        Sum.add(trips);
        if (a != null) for (int element : a) Sum.add(element);
    }

    public static void main(String[] args) {
        boolean small = args.length > 0;
        int[] bounds = small ? new int[] {0, 9, 0x7fffffff} : new int[] {0, 1, 3, 7, 8, 9, -1, 0x7fffffff, 0x80000000};
        for (int shape = 0; shape < SHAPES; shape++) {
            for (int i = small ? 0 : 1100; i > 0; i--) attempt(shape, new int[8], 1, 7);
            for (int from : bounds) {
                for (int to : bounds) {
                    attempt(shape, new int[8], from, to);
                    if (small) continue;
                    attempt(shape, new int[0], from, to);
                    attempt(shape, null, from, to);
                }
            }
            Sum.print("shape " + shape);
        }
    }
}
