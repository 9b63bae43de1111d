package vectors;

/** Fills an array of bytes. */
public final class ByteFill extends Kernel {
    private final byte[] out = new byte[LENGTH];

    public ByteFill() {
        super(-1858840824);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (byte) k;
        }
        return out[sample(k)];
    }
}
