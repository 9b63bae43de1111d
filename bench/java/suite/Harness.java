package suite;

import java.io.IOException;

/**
 * Runs tests of the suite, in the same way on every JVM.
 *
 * <pre>
 * Harness [--ms=N] TEST...      warms each test for N ms, times it for N ms, and prints its time an iteration
 * Harness --iterations=N TEST   does a fixed amount of work and prints the checksum
 * Harness --serve TEST          for each count read from standard input, prints "START END CHECKSUM" (nanoseconds);
 *                               for "?", prints "each" and the nanoseconds of each of the first 100 iterations
 * </pre>
 *
 * A TEST is one of this package, such as Sieve, or the full name of a class, such as idioms.Streams.
 */
public final class Harness {
    private static final int USAGE = 2;
    private static final int WRONG_CHECKSUM = 3;
    private static final long BATCH_NANOS = 10000000L;
    /** Later iterations can be too short for the clock, so they are timed in batches. */
    private static final int TIMED_SINGLY = 100;

    /** Volatile, so that no compiler can fold the inputs or reuse one iteration's result for the next. */
    private static volatile int seed = 7;

    public static void main(String[] args) throws IOException {
        String option = args.length > 0 && args[0].startsWith("--") ? args[0] : "";
        int first = option.length() == 0 ? 0 : 1;
        if (first == args.length) {
            exit(USAGE, "Usage: suite.Harness [--ms=N | --iterations=N | --serve] TEST...");
        }
        for (int i = first; i < args.length; i++) {
            Workload workload = load(args[i]);
            if (option.equals("--serve")) {
                serve(workload);
            } else if (option.startsWith("--iterations=")) {
                System.out.println(repeat(workload, numberIn(option)));
            } else if (option.startsWith("--ms=") || first == 0) {
                report(args[i], workload, (first == 0 ? 500 : numberIn(option)) * 1000000L);
            } else {
                exit(USAGE, "Unknown option " + option + ". Use --ms=N, --iterations=N or --serve.");
            }
        }
    }

    private static int repeat(Workload workload, int iterations) {
        int checksum = 0;
        for (int i = 0; i < iterations; i++) {
            checksum = workload.run(seed);
            if (checksum != workload.expected) {
                exit(WRONG_CHECKSUM, "Wrong checksum: " + checksum + " instead of " + workload.expected);
            }
        }
        return checksum;
    }

    private static void serve(Workload workload) throws IOException {
        long[] first = new long[TIMED_SINGLY];
        int timed = 0;
        int iterations = 0;
        for (int c = System.in.read(); c >= 0; c = System.in.read()) {
            if (c == '?') {
                printEach(first, timed);
                continue;
            }
            if (c != '\n') {
                iterations = iterations * 10 + c - '0';
                continue;
            }
            int checksum = 0;
            long start = System.nanoTime();
            long end = start;
            for (; iterations > 0 && timed < first.length; iterations--) {
                long before = end;
                checksum = repeat(workload, 1);
                end = System.nanoTime();
                first[timed++] = end - before;
            }
            if (iterations > 0) {
                checksum = repeat(workload, iterations);
                end = System.nanoTime();
            }
            System.out.println(start + " " + end + " " + checksum);
            System.out.flush();
            iterations = 0;
        }
    }

    private static void printEach(long[] nanos, int count) {
        StringBuilder line = new StringBuilder("each");
        for (int i = 0; i < count; i++) {
            line.append(' ').append(nanos[i]);
        }
        System.out.println(line.toString());
        System.out.flush();
    }

    private static void report(String name, Workload workload, long nanos) {
        fastestIteration(workload, nanos);
        long best = fastestIteration(workload, nanos);
        System.out.println(name + ": " + best / 1000 + "." + best / 100 % 10 + best / 10 % 10 + " us an iteration");
    }

    /** Runs batches for the given time. The fastest is the one that the rest of the machine disturbed least. */
    private static long fastestIteration(Workload workload, long nanos) {
        long best = Long.MAX_VALUE;
        long begin = System.nanoTime();
        int iterations = 1;
        long end;
        do {
            long start = System.nanoTime();
            repeat(workload, iterations);
            end = System.nanoTime();
            best = Math.min(best, (end - start) / iterations);
            if (end - start < BATCH_NANOS) {
                iterations *= 2;
            }
        } while (end - begin < nanos);
        return best;
    }

    private static Workload load(String name) {
        String className = name.indexOf('.') < 0 ? "suite." + name + "Workload" : name;
        try {
            return (Workload) Class.forName(className).newInstance();
        } catch (ClassNotFoundException | InstantiationException | IllegalAccessException e) {
            exit(USAGE, "The suite has no test called " + name + ". `cortado bench --help` lists them.");
            return null;
        }
    }

    private static int numberIn(String option) {
        try {
            return Integer.parseInt(option.substring(option.indexOf('=') + 1));
        } catch (NumberFormatException e) {
            exit(USAGE, option + " needs a whole number.");
            return 0;
        }
    }

    private static void exit(int status, String message) {
        System.err.println(message);
        System.exit(status);
    }
}
