package idioms;

/** Interns strings that were built at run time. */
public final class Intern extends Idiom {
    public Intern() {
        super(1007);
    }

    @Override
    int work(int seed) {
        int same = seed;
        for (int i = 0; i < 1000; i++) {
            String word = word(i);
            same += new String(word.toCharArray()).intern() == word ? 1 : 0;
        }
        return same;
    }
}
