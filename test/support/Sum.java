/**
 * A running hash of results, so that a program can check millions of values in a few lines and without allocating.
 * With -Dtrace=true each value is printed too, which shows the first one that differs.
 */
public final class Sum {
    private static final boolean TRACE = System.getProperty("trace") != null;
    private static long hash;
    private static int count;

    public static void add(long value) {
        if (TRACE) System.out.println("  #" + count + " " + value);
        hash = (hash ^ value) * 0x2545F4914F6CDD1DL + (hash >>> 29) + 1;
        count++;
    }

    public static void add(int value) {
        add((long) value);
    }

    public static void add(boolean value) {
        add(value ? 1L : 0L);
    }

    /** All NaNs count as one, since their bits depend on the processor. */
    public static void add(float value) {
        add((long) Float.floatToIntBits(value));
    }

    public static void add(double value) {
        add(Double.doubleToLongBits(value));
    }

    public static void add(String value) {
        if (TRACE) System.out.println("  " + value);
        add(value == null ? -1L : value.hashCode());
    }

    /** Only the class counts, so that the wording of a message is tested in one place. */
    public static void add(Throwable value) {
        add(value == null ? null : value.getClass().getName());
    }

    /** Prints the hash of the values added since the last call. */
    public static void print(String label) {
        System.out.println(label + ": " + count + " values, " + hash);
        hash = 0;
        count = 0;
    }
}
