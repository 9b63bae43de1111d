package vectors;

/** Masks bytes with a key stream. */
public final class ByteXor extends Kernel {
    private final byte[] a = bytes();
    private final byte[] b = bytes();
    private final byte[] out = new byte[LENGTH];

    public ByteXor() {
        super(-1554467255);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (byte) (a[i] ^ b[i] ^ k);
        }
        return out[sample(k)];
    }
}
