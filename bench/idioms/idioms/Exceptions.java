package idioms;

/** Throws new exceptions through a few frames, with finally blocks on the way. */
public final class Exceptions extends Idiom {
    private static final class Refused extends Exception {
        Refused(String message) {
            super(message);
        }
    }

    private int cleanUps;

    private int check(int value, int depth) throws Refused {
        try {
            if (depth > 0) {
                return check(value, depth - 1) + 1;
            }
            if (value % 3 == 0) {
                throw new Refused("a multiple of three");
            }
            return value;
        } finally {
            cleanUps++;
        }
    }

    public Exceptions() {
        super(-1393388606);
    }

    @Override
    int work(int seed) {
        cleanUps = 0;
        int sum = 0;
        for (int i = 0; i < 150; i++) {
            try {
                sum += check(i + seed, 3);
                sum += Integer.parseInt(i % 10 == 0 ? "ten" : "10");
            } catch (Refused | NumberFormatException e) {
                sum = mix(sum, e.getMessage().length());
            }
        }
        return mix(sum, cleanUps);
    }
}
