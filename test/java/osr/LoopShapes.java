// expect: osr
// stress-args: 40
/** Each method is called once, so its loop is entered in the interpreter and replaced in mid-run. */
public class LoopShapes {
    static int allTypes(int n, long parameter) {
        boolean z = false; byte b = 1; char c = 'a'; short s = -1; long l = parameter; float f = 0.5f; double d = -0.0;
        String text = "even", unusedUntilTheEnd = "kept";
        int[] cells = new int[4];
        Object nothing = null;
        for (int i = 0; i < n; i++) {
            z = !z; b += 3; c -= 7; s *= 3; l = l * 31 + i; f += 0.25f; d -= f / 3;
            text = z ? "odd" : "even";
            cells[i & 3] += b;
        }
        Sum.add(z); Sum.add(b); Sum.add(c); Sum.add(s); Sum.add(l); Sum.add(f); Sum.add(d); Sum.add(text);
        Sum.add(unusedUntilTheEnd); Sum.add(nothing == null); Sum.add(parameter);
        return cells[1];
    }

    /** Only the innermost loop of trip `hot` is long, so entry happens in the middle of both outer loops. */
    static long nested(int n, int hot) {
        long sum = 0;
        for (int i = 0; i < 4; i++) {
            sum = sum * 3 + i;
            for (int j = 0; j < 3; j++) {
                for (int k = i == hot && j == 1 ? n : 1; k > 0; k--) sum += k ^ j;
                sum ^= j << i;
            }
            for (int j = 0; j < 2; j++) sum += j;
        }
        return sum;
    }

    static double labelled(int n) {
        double sum = 0;
        int i = 0;
        outer:
        while (true) {
            middle:
            do {
                for (int k = 0; ; k++) {
                    sum += k * 0.5;
                    if (++i >= n) break outer;
                    if (i % 17 == 0) continue outer;
                    if (i % 13 == 0) break middle;
                    if (k == 5) continue middle;
                }
            } while (i % 5 != 0);
            sum = -sum;
        }
        return sum;
    }

    /** One slot holds a reference, half of a long and a float in turn, and is dead at some of the headers. */
    static float reusedSlots(int n) {
        float total = 0;
        { Object o = new int[3]; total += ((int[]) o).length; }
        { long l = 5; for (int i = 0; i < n; i++) l += i; total += l; }
        for (int i = 0; i < n; i++) {
            if ((i & 1) == 0) { String s = "ab"; total += s.length(); } else { float f = i; total -= f; }
        }
        int late;
        do { late = n--; } while (n > 0);
        return total + late;
    }

    static String inSwitch(int n, int which) {
        int x = 0;
        switch (which) {
            case 0: x = 5;
            case 1: while (n-- > 0) x += n;
            case 2: x ^= 77; break;
            default: return "none";
        }
        return "x" + x;
    }

    /** A switch expression lets a loop run while earlier operands wait on the stack. */
    static void busyStack(int n) {
        long[] target = new long[2];
        target[1] += 7L + combine(1.5, "abc", 2.5f, n, switch (n & 1) {
            default -> {
                int sum = 0;
                for (int i = 0; i < n; i++) sum += (new int[] {i})[0];
                yield sum;
            }
        });
        Sum.add(target[1]);
    }

    static long combine(double d, String s, float f, int a, int b) { return (long) (d * s.length() + f * a) + b; }

    static final class Box {
        final int value;

        Box(int value) { this.value = value; }

        /** The loop runs while `this` is not yet initialised. */
        Box(int n, int step) {
            this(switch (step) { default -> { int sum = 0; for (int i = 0; i < n; i += step) sum ^= i; yield sum; } });
        }
    }

    /** The stack holds two copies of an object whose constructor has not run, while the loop allocates. */
    static Box unconstructed(int n) {
        return new Box(switch (n) { default -> { int sum = 0; while (n > 0) sum += new Box(n--).value; yield sum; } });
    }

    /** The recursive calls reach compiled code while the outer activations are still interpreted. */
    static int recursive(int n, int depth) {
        int sum = depth;
        for (int i = 0; i < n; i++) sum += i == n / 2 && depth > 0 ? recursive(n, depth - 1) : i;
        return sum;
    }

    static class Table {
        static final int SUM;

        static {
            int sum = 0;
            for (int i = 0; i < size; i++) sum += peek() + i;
            SUM = sum;
        }

        static int peek() { return SUM; }
    }

    static int size;

    public static void main(String[] args) {
        int n = size = args.length > 0 ? Integer.parseInt(args[0]) : 30000;
        Sum.add(allTypes(n, 1L << 50)); Sum.print("all types");
        Sum.add(nested(n, 2)); Sum.add(nested(n, 0)); Sum.print("nested");
        Sum.add(labelled(n)); Sum.print("labelled");
        Sum.add(reusedSlots(n)); Sum.print("reused slots");
        Sum.add(inSwitch(n, 1)); Sum.add(inSwitch(n, 0)); Sum.print("in a switch");
        busyStack(n); Sum.print("busy stack");
        Sum.add(new Box(n, 1).value); Sum.add(unconstructed(n).value); Sum.print("constructors");
        Sum.add(recursive(n, 3)); Sum.print("recursive");
        Sum.add(Table.SUM); Sum.add(Table.peek()); Sum.print("initialiser");
    }
}
