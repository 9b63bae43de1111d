package vectors;

/** Takes the lengths of vectors in the plane. */
public final class DoubleNorm extends Kernel {
    private final double[] a = doubles();
    private final double[] b = doubles();
    private final double[] out = new double[LENGTH];

    public DoubleNorm() {
        super(-139555837);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i]) / k;
        }
        return mix(0, out[sample(k)]);
    }
}
