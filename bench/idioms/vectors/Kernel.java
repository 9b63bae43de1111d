package vectors;

import suite.Workload;

/** A counted loop over arrays that fit in the processor's cache, which a compiler could vectorise. */
abstract class Kernel extends Workload {
    /** No multiple of a vector's length, so that every loop has a remainder. */
    static final int LENGTH = 2003;

    private static final int PASSES = 16;

    private int state = 1;

    Kernel(int expected) {
        super(expected);
    }

    /** Runs the loop once, and returns its result or one of the elements that it wrote. */
    abstract int pass(int k);

    @Override
    protected final int run(int seed) {
        int checksum = 0;
        for (int i = 0; i < PASSES; i++) {
            checksum = mix(checksum, pass(seed + i));
        }
        return checksum;
    }

    /** The element that stands for pass {@code k}. Successive ones fall in different lanes. */
    static int sample(int k) {
        return LENGTH - 1 - (k - 7) * 131 % LENGTH;
    }

    final byte[] bytes() {
        byte[] values = new byte[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = (byte) next();
        }
        return values;
    }

    final short[] shorts() {
        short[] values = new short[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = (short) next();
        }
        return values;
    }

    final char[] chars() {
        char[] values = new char[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = (char) next();
        }
        return values;
    }

    final int[] ints() {
        int[] values = new int[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = next();
        }
        return values;
    }

    final long[] longs() {
        long[] values = new long[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = next() * 1000003L;
        }
        return values;
    }

    final float[] floats() {
        float[] values = new float[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = next() / 1024f;
        }
        return values;
    }

    final double[] doubles() {
        double[] values = new double[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            values[i] = next() / 1024.0;
        }
        return values;
    }

    private int next() {
        state = nextRandom(state);
        return state >> 12;
    }
}
