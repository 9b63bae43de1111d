package suite;

/** Builds text by concatenation and searches it. Much of its time is spent in the JVM's own class library. */
final class StringWorkload extends Workload {
    private final String[] words = {"bean", "roast", "grind", "crema", "steam", "milk", "espresso", "cup"};

    StringWorkload() {
        super(831880553);
    }

    @Override
    protected int run(int seed) {
        StringBuilder builder = new StringBuilder();
        int random = seed;
        for (int i = 0; i < 200; i++) {
            random = nextRandom(random);
            String phrase = words[random >>> 29] + "-" + i;
            builder.append(phrase).append(' ');
        }
        String text = builder.toString();
        int checksum = text.hashCode();
        for (String word : words) {
            for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
                checksum = mix(checksum, at + text.charAt(at + word.length() + 1));
            }
        }
        return checksum;
    }
}
