package idioms;

/** Builds, edits and reverses text in a StringBuilder. */
public final class Builders extends Idiom {
    public Builders() {
        super(245812400);
    }

    @Override
    int work(int seed) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 1000; i++) {
            text.append(word(i)).append('=').append(i * seed).append(", ");
            if (i % 50 == 0) {
                text.setLength(text.length() - 1);
                text.insert(text.length() / 2, "|");
            }
        }
        return text.reverse().toString().hashCode();
    }
}
