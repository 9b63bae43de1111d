package suite;

/**
 * Calls another program's main method again and again in one process, to time it warm. The laboratory generates the
 * subclass that makes the call, because the embedded library has no reflection.
 *
 * <pre>Repeater SUBCLASS WARM_UP_MS SAMPLES ARGUMENT...</pre>
 */
public abstract class Repeater {
    private static final int OWN_ARGUMENTS = 3;
    private static final int MAX_WARM_UP_CALLS = 500;

    protected abstract void callMain(String[] args);

    public static void main(String[] args) throws Exception {
        Repeater program = (Repeater) Class.forName(args[0]).newInstance();
        long warmUpNanos = Integer.parseInt(args[1]) * 1000000L;
        int samples = Integer.parseInt(args[2]);
        StringBuilder times = new StringBuilder("\nsuite.Repeater");
        long warmAt = System.nanoTime() + warmUpNanos;
        int calls = 0;
        do {
            program.time(args, times);
        } while (++calls < MAX_WARM_UP_CALLS && System.nanoTime() - warmAt < 0);
        times.append(" warm");
        // A long program is sampled fewer times: sampling lasts about as long as warm-up.
        long doneAt = System.nanoTime() + warmUpNanos;
        do {
            program.time(args, times);
        } while (--samples > 0 && System.nanoTime() - doneAt < 0);
        System.out.flush();
        System.err.println(times.toString());
    }

    private void time(String[] args, StringBuilder times) {
        // Each call gets its own copy, since a program may change its arguments.
        String[] copy = new String[args.length - OWN_ARGUMENTS];
        System.arraycopy(args, OWN_ARGUMENTS, copy, 0, copy.length);
        long start = System.nanoTime();
        callMain(copy);
        long end = System.nanoTime();
        times.append(' ').append(start).append(',').append(end);
    }
}
