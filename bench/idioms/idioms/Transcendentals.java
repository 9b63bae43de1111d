package idioms;

/** Calls sin, cos, log, exp and pow. The sum is rounded, since their last bits may differ. */
public final class Transcendentals extends Idiom {
    public Transcendentals() {
        super(418561);
    }

    @Override
    int work(int seed) {
        double sum = 0;
        for (int i = 1; i <= 500; i++) {
            double x = (i + seed) * 0.013;
            sum += Math.sin(x) * Math.cos(x / 2) + Math.log(x) + Math.exp(-x) + Math.pow(x, 1.5);
        }
        return (int) Math.round(sum * 100);
    }
}
