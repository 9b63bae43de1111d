package idioms;

/** Makes an interface call that meets ten classes. */
public final class ManyReceivers extends Idiom {
    private interface Step {
        int apply(int value);
    }

    private final Step[] steps = {
        v -> v + 1, v -> v * 3, v -> v ^ 0x55, v -> v >>> 1, v -> v - 7,
        v -> v << 2 | 1, v -> ~v, v -> v * v + 1, v -> v & 0xffffff, v -> v + (v >> 3),
    };

    public ManyReceivers() {
        super(3120384);
    }

    @Override
    int work(int seed) {
        int value = seed;
        for (int i = 0; i < 1000; i++) {
            for (Step step : steps) {
                value = step.apply(value) + i;
            }
        }
        return value;
    }
}
