package suite;

/** Makes recursive calls to instance methods: linear, branching and mutual. */
final class MethodWorkload extends Workload {
    MethodWorkload() {
        super(54220404);
    }

    @Override
    protected int run(int seed) {
        int checksum = 0;
        for (int n = seed; n < seed + 60; n++) {
            checksum = mix(checksum, triangular(n));
            checksum = mix(checksum, ascend(n, checksum));
        }
        return mix(checksum, choose(seed + 6, seed - 1));
    }

    int triangular(int n) {
        return n == 0 ? 0 : n + triangular(n - 1);
    }

    int choose(int n, int k) {
        return k == 0 || k == n ? 1 : choose(n - 1, k - 1) + choose(n - 1, k);
    }

    int ascend(int steps, int value) {
        return steps == 0 ? value : descend(steps - 1, value + steps) + 1;
    }

    int descend(int steps, int value) {
        return steps == 0 ? value : ascend(steps - 1, value ^ steps) - 2;
    }
}
