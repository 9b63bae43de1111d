package vectors;

/** Combines two arrays of longs. */
public final class LongMix extends Kernel {
    private final long[] a = longs();
    private final long[] b = longs();
    private final long[] out = new long[LENGTH];

    public LongMix() {
        super(-1397630577);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (a[i] ^ b[i] << 5) + k;
        }
        return Long.hashCode(out[sample(k)]);
    }
}
