package idioms;

/** Finds the name of the calling method, in the two ways that loggers use. */
public final class StackTraces extends Idiom {
    private static String callerByTrace() {
        return new Throwable().getStackTrace()[1].getMethodName();
    }

    private static String callerByWalk() {
        return StackWalker.getInstance().walk(frames -> frames.skip(1).findFirst()).orElseThrow().getMethodName();
    }

    public StackTraces() {
        super(1576700103);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 20; i++) {
            sum = mix(sum, callerByTrace().hashCode() + callerByWalk().length());
        }
        return sum;
    }
}
