package idioms;

/** Joins strings, numbers and characters with the + operator. */
public final class Concatenation extends Idiom {
    public Concatenation() {
        super(-744389559);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 500; i++) {
            String key = word(i) + '-' + i;
            String line = "item " + key + " of " + (long) i * seed * 1000003 + ": " + (i % 2 == 0);
            sum = mix(sum, line.length() + line.charAt(i % line.length()));
        }
        return sum;
    }
}
