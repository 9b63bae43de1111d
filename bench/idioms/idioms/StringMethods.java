package idioms;

import java.util.Locale;

/** Splits, searches, trims and recases lines of text. */
public final class StringMethods extends Idiom {
    private final String line = "  " + prose(12).replace(' ', ',') + " ";

    public StringMethods() {
        super(1928792436);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 50; i++) {
            String[] fields = line.trim().split(",");
            for (String field : fields) {
                sum += field.toUpperCase(Locale.ROOT).indexOf('A') + field.compareTo(word(i));
                sum += field.startsWith("p") || field.equalsIgnoreCase("LIME") ? field.substring(1).hashCode() : 1;
            }
            sum = mix(sum, String.join(";", fields).replace("an", "AN").lastIndexOf(word(i)));
            sum += line.contains(word(i)) ? 1 : 0;
        }
        return sum;
    }
}
