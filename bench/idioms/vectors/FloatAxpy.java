package vectors;

/** Adds a multiple of one array of floats to another. */
public final class FloatAxpy extends Kernel {
    private final float[] a = floats();
    private final float[] b = floats();
    private final float[] out = new float[LENGTH];

    public FloatAxpy() {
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
