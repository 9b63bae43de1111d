package vectors;

/** Fills an array of doubles. */
public final class DoubleFill extends Kernel {
    private final double[] out = new double[LENGTH];

    public DoubleFill() {
        super(-1913716736);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = k;
        }
        return mix(0, out[sample(k)]);
    }
}
