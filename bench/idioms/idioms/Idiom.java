package idioms;

import suite.Workload;

/** One kind of everyday code. Its checksum is the same on every release of the JDK, and in every locale. */
abstract class Idiom extends Workload {
    private static final String[] WORDS = {
        "apple", "banana", "cherry", "fig", "grapefruit", "lime", "mango", "nectarine",
        "orange", "papaya", "pear", "plum", "pomegranate", "quince", "raspberry", "watermelon",
    };

    Idiom(int expected) {
        super(expected);
    }

    abstract int work(int seed) throws Throwable;

    @Override
    protected final int run(int seed) {
        try {
            return work(seed);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    static String word(int index) {
        return WORDS[index & (WORDS.length - 1)];
    }

    /** So many words in a fixed, irregular order, with spaces between them. */
    static String prose(int words) {
        StringBuilder text = new StringBuilder(word(0));
        for (int i = 1, state = 1; i < words; i++) {
            state = nextRandom(state);
            text.append(' ').append(word(state >>> 24));
        }
        return text.toString();
    }

    /** A thread that does not keep the harness from ending. */
    static Thread daemon(Runnable task) {
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        return thread;
    }
}
