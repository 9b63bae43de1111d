package fuzz;

/** Sums what a specimen computes. It is never mutated, and it ends most of the loops that a mutation makes endless. */
public final class Probe {
    private static final int FUEL = 2000;
    private static int sum;
    private static int used;

    public static final class Exhausted extends Error {}

    public static void reset() {
        sum = used = 0;
    }

    public static int sum() {
        return sum;
    }

    public static void add(int value) {
        if (++used > FUEL) throw new Exhausted();
        sum = sum * 31 + value;
    }

    public static void add(long value) {
        add((int) (value ^ value >>> 32));
    }

    public static void add(float value) {
        add(Float.floatToIntBits(value));
    }

    public static void add(double value) {
        add(Double.doubleToLongBits(value));
    }

    /** Follows the reference, so that a forged or stale one shows. */
    public static void add(Object value) {
        add(value == null ? 0 : value instanceof String ? value.hashCode() : value instanceof Object[] ? 1 : 2);
    }
}
