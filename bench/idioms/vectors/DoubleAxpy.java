package vectors;

/** Adds a multiple of one array of doubles to another. */
public final class DoubleAxpy extends Kernel {
    private final double[] a = doubles();
    private final double[] b = doubles();
    private final double[] out = new double[LENGTH];

    public DoubleAxpy() {
        super(1726747100);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = k * a[i] + b[i];
        }
        return mix(0, out[sample(k)]);
    }
}
