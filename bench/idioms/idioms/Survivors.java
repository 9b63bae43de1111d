package idioms;

/** Keeps replacing the entries of a large cache, so that many objects outlive a collection. */
public final class Survivors extends Idiom {
    private record Entry(int key, int[] payload, String name) {}

    private final Entry[] cache = new Entry[200_000];
    private int next;

    public Survivors() {
        super(-1387469360);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 4000; i++) {
            Entry entry = new Entry(i + seed, new int[4], word(i));
            cache[next] = entry;
            next = (next + 1) % cache.length;
            sum = mix(sum, entry.key() + entry.payload().length);
        }
        return sum;
    }
}
