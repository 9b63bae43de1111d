package vectors;

/** Sums an array of ints. */
public final class IntSum extends Kernel {
    private final int[] a = ints();

    public IntSum() {
        super(1436523272);
    }

    @Override
    int pass(int k) {
        int sum = k;
        for (int i = 0; i < a.length; i++) {
            sum += a[i];
        }
        return sum;
    }
}
