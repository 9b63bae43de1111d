package suite;

import java.util.Arrays;

/** Computes fib(30) with a loop, 500 times. */
final class FibIterativeWorkload extends Workload {
    /** Each call reads its own argument, so a compiler cannot tell that the calls are alike. */
    private final int[] arguments = new int[500];

    FibIterativeWorkload() {
        super(-1987185529);
        Arrays.fill(arguments, 30);
    }

    @Override
    protected int run(int seed) {
        int checksum = seed;
        for (int n : arguments) {
            checksum = mix(checksum, fib(n));
        }
        return checksum;
    }

    private static int fib(int n) {
        int current = 0;
        int next = 1;
        for (int i = 0; i < n; i++) {
            int sum = current + next;
            current = next;
            next = sum;
        }
        return current;
    }
}
