package vectors;

/** Takes the dot product of two arrays of ints. */
public final class IntDot extends Kernel {
    private final int[] a = ints();
    private final int[] b = ints();

    public IntDot() {
        super(-164582904);
    }

    @Override
    int pass(int k) {
        int sum = k;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
