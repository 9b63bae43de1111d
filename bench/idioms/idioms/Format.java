package idioms;

import java.util.Locale;

/** Lays out numbers and words with String.format. */
public final class Format extends Idiom {
    public Format() {
        super(129425935);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 50; i++) {
            sum = mix(sum, String.format(Locale.ROOT, "%5d %-10s %08x", i * seed, word(i), i * 40503).hashCode());
            sum = mix(sum, String.format(Locale.ROOT, "%s costs %.2f", word(i), i * 1.25).hashCode());
        }
        return sum;
    }
}
