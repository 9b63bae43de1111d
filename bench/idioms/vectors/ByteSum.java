package vectors;

/** Sums unsigned bytes into an int. */
public final class ByteSum extends Kernel {
    private final byte[] a = bytes();

    public ByteSum() {
        super(1867881224);
    }

    @Override
    int pass(int k) {
        int sum = k;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] & 0xff;
        }
        return sum;
    }
}
