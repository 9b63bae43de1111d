package vectors;

/** Finds the largest of an array of ints. */
public final class IntMax extends Kernel {
    private final int[] a = ints();

    public IntMax() {
        super(-656507128);
    }

    @Override
    int pass(int k) {
        int most = k;
        for (int i = 0; i < a.length; i++) {
            most = Math.max(most, a[i] ^ k);
        }
        return most;
    }
}
