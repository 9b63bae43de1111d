package idioms;

import java.util.Vector;

/** Takes monitors that no other thread wants, in its own methods and in the library's. */
public final class Synchronized extends Idiom {
    private int count;

    private synchronized void add(int amount) {
        count += amount;
    }

    public Synchronized() {
        super(15486717);
    }

    @Override
    int work(int seed) {
        count = seed;
        StringBuffer text = new StringBuffer();
        Vector<String> words = new Vector<>();
        for (int i = 0; i < 1000; i++) {
            add(i);
            text.append('x');
            synchronized (words) {
                words.add(word(i));
            }
        }
        return mix(count, text.length() + words.size());
    }
}
