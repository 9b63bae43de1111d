package idioms;

/** Leaves a recursive search with an exception that has no stack trace, as interpreters do. */
public final class ControlExceptions extends Idiom {
    private static final class Found extends RuntimeException {
        final int value;

        Found(int value) {
            super(null, null, false, false);
            this.value = value;
        }
    }

    private static void search(int value, int depth) {
        if (depth == 0) {
            throw new Found(value);
        }
        search(value * 3 + depth, depth - 1);
    }

    public ControlExceptions() {
        super(-422020284);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 200; i++) {
            try {
                search(i + seed, i & 3);
            } catch (Found found) {
                sum = mix(sum, found.value);
            }
        }
        return sum;
    }
}
