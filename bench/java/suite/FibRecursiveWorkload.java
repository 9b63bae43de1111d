package suite;

import java.util.Arrays;

/** Computes fib(10) by recursion, 50 times. */
final class FibRecursiveWorkload extends Workload {
    /** Each call reads its own argument, so a compiler cannot tell that the calls are alike. */
    private final int[] arguments = new int[50];

    FibRecursiveWorkload() {
        super(-11740121);
        Arrays.fill(arguments, 10);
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
        return n < 2 ? n : fib(n - 1) + fib(n - 2);
    }
}
