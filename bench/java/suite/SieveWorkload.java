package suite;

/** Finds primes with the sieve of Eratosthenes: array stores in tight loops. */
final class SieveWorkload extends Workload {
    private final boolean[] composite = new boolean[8192];

    SieveWorkload() {
        super(56116694);
    }

    @Override
    protected int run(int seed) {
        int checksum = 0;
        for (int pass = 0; pass < 4; pass++) {
            checksum = mix(checksum, sumOfPrimesBelow(composite.length - seed * pass));
        }
        return checksum;
    }

    private int sumOfPrimesBelow(int limit) {
        for (int i = 0; i < limit; i++) {
            composite[i] = false;
        }
        int sum = 0;
        for (int candidate = 2; candidate < limit; candidate++) {
            if (!composite[candidate]) {
                sum += candidate;
                for (int multiple = candidate * 2; multiple < limit; multiple += candidate) {
                    composite[multiple] = true;
                }
            }
        }
        return sum;
    }
}
