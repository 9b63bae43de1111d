package vectors;

/** Scales and adds 16-bit samples. */
public final class ShortScale extends Kernel {
    private final short[] a = shorts();
    private final short[] b = shorts();
    private final short[] out = new short[LENGTH];

    public ShortScale() {
        super(1275662388);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (short) (a[i] * k + b[i]);
        }
        return out[sample(k)];
    }
}
