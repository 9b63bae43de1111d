package vectors;

/** Sums an array of longs. */
public final class LongSum extends Kernel {
    private final long[] a = longs();

    public LongSum() {
        super(-596471848);
    }

    @Override
    int pass(int k) {
        long sum = k;
        for (int i = 0; i < a.length; i++) {
            sum += a[i];
        }
        return Long.hashCode(sum);
    }
}
