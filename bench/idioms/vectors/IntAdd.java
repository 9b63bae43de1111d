package vectors;

/** Adds two arrays of ints. */
public final class IntAdd extends Kernel {
    private final int[] a = ints();
    private final int[] b = ints();
    private final int[] out = new int[LENGTH];

    public IntAdd() {
        super(-1310356647);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + b[i] + k;
        }
        return out[sample(k)];
    }
}
