package suite;

/** One test of the suite. Every iteration does the same work and returns the same checksum. */
public abstract class Workload {
    /** The checksum that HotSpot computes from {@link Harness}'s seed. */
    final int expected;

    protected Workload(int expected) {
        this.expected = expected;
    }

    /** Does one iteration on inputs made from the seed, and returns a checksum of all its results. */
    protected abstract int run(int seed);

    protected static int mix(int checksum, int value) {
        return checksum * 31 + value;
    }

    protected static int mix(int checksum, double value) {
        long bits = Double.doubleToLongBits(value);
        return mix(checksum, (int) (bits ^ (bits >>> 32)));
    }

    /** Steps a linear congruential generator, whose high bits are the random ones. */
    protected static int nextRandom(int state) {
        return state * 1664525 + 1013904223;
    }
}
