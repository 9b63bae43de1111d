package suite;

/** Recurses 2,000 calls deep, in a method that calls itself and in two that call each other. */
final class DeepRecursionWorkload extends Workload {
    private static final int DEPTH = 2000;

    DeepRecursionWorkload() {
        super(459915980);
    }

    @Override
    protected int run(int seed) {
        int checksum = seed;
        for (int trip = 0; trip < 4; trip++) {
            checksum = mix(checksum, fold(DEPTH, checksum));
            checksum = mix(checksum, down(DEPTH, checksum));
        }
        return checksum;
    }

    /** Each of these has work left after its call returns, so no compiler can turn it into a loop. */
    int fold(int depth, int value) {
        return depth == 0 ? value : fold(depth - 1, value + depth) * 3 ^ depth;
    }

    int down(int depth, int value) {
        return depth == 0 ? value : across(depth - 1, value ^ depth) * 5 + value;
    }

    int across(int depth, int value) {
        return depth == 0 ? value : down(depth - 1, value + 7) ^ depth;
    }
}
