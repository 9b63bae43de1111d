package idioms;

/** Reads both clocks around a little work, as a program that times itself does. */
public final class Clocks extends Idiom {
    public Clocks() {
        super(1007);
    }

    @Override
    int work(int seed) {
        int ordered = seed;
        for (int i = 0; i < 500; i++) {
            long start = System.nanoTime();
            ordered += System.currentTimeMillis() > 0 ? 1 : 0;
            ordered += System.nanoTime() - start >= 0 ? 1 : 0;
        }
        return ordered;
    }
}
