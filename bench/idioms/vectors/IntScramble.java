package vectors;

/** Multiplies, shifts and masks ints. */
public final class IntScramble extends Kernel {
    private final int[] a = ints();
    private final int[] out = new int[LENGTH];

    public IntScramble() {
        super(913166963);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (a[i] * k ^ a[i] >>> 3) & 0xffffff;
        }
        return out[sample(k)];
    }
}
