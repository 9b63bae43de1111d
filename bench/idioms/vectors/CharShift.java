package vectors;

/** Shifts characters along the alphabet. */
public final class CharShift extends Kernel {
    private final char[] a = chars();
    private final char[] out = new char[LENGTH];

    public CharShift() {
        super(1861850476);
    }

    @Override
    int pass(int k) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (char) (a[i] + k);
        }
        return out[sample(k)];
    }
}
