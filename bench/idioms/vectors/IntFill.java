package vectors;

/** Fills an array of ints. */
public final class IntFill extends Kernel {
    private final int[] out = new int[LENGTH];

    public IntFill() {
        super(-1858840824);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = k;
        }
        return out[sample(k)];
    }
}
