// options: -Xss64m
// expect: compiled
// args: 30000 12
// stress-args: 60 3
/** Recursion fills the host's stack again and again, and each frame returns into what is left of its method. */
public class Unwinding {
    interface Link { long weigh(long carried); }

    record Heavy(Link next, double mass) implements Link {
        public long weigh(long carried) {
            long rest = next.weigh(carried + 1);
            return rest * 3 + (long) mass - carried + (rest >>> 9);
        }
    }

    record Light(Link next, String name) implements Link {
        public long weigh(long carried) { return name.length() + next.weigh(carried ^ 5); }
    }

    static int visits;

    static int self(int n) { return n == 0 ? 0 : n + self(n - 1); }

    static int even(int n) { return n == 0 ? 1 : odd(n - 1) + 1; }

    static int odd(int n) { return n == 0 ? 0 : 2 * even(n - 1); }

    static double wide(int n, long a, float f, int[] cells) {
        if (n == 0) return a;
        double r = 0.25 + wide(n - 1, a + n, f + 1, cells);
        for (int i = 0; i < (n & 3); i++) cells[i] += n;
        return r / 2 + f + cells[n & 3] + a;
    }

    /** The call is in the middle of a loop, and the frame holds a fresh object across it. */
    static void looping(int n) {
        for (int i = 0; i < 3; i++) {
            int[] kept = {n, i};
            if (i == 1 && n > 0) looping(n - 1);
            visits = visits * 31 + kept[0] - kept[1];
        }
    }

    static int catching(int n) {
        if (n == 0) throw new ArithmeticException();
        if (n % 1000 != 7) return 100 / (catching(n - 1) % 50) + n;
        try {
            return catching(n - 1) + 1;
        } catch (ArithmeticException e) {
            return n;
        }
    }

    static int caught(int n) {
        try { return catching(n); } catch (ArithmeticException e) { return -1; }
    }

    public static void main(String[] args) {
        int depth = Integer.parseInt(args[0]);
        Link chain = carried -> carried;
        for (int i = 0; i < depth; i++) chain = i % 3 == 0 ? new Light(chain, "n" + i % 11) : new Heavy(chain, i);
        for (int round = Integer.parseInt(args[1]); round > 0; round--) {
            looping(depth);
            Sum.add(self(depth + round));
            Sum.add(even(depth + round));
            Sum.add(wide(depth, 1L << 35, round, new int[4]));
            Sum.add(chain.weigh(round));
            Sum.add(caught(depth + round));
            Sum.add(visits);
        }
        Sum.print("all");
    }
}
