package idioms;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds, captures and replaces with regular expressions. */
public final class Regex extends Idiom {
    private static final Pattern ADDRESS = Pattern.compile("(\\w+)@([a-z]+)\\.(com|org)");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    public Regex() {
        super(1908452537);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 30; i++) {
            String line = "On 2021-03-" + (10 + i) + " " + word(i) + "@" + word(i + seed) + ".org wrote  to   the list";
            Matcher matcher = ADDRESS.matcher(line);
            while (matcher.find()) {
                sum = mix(sum, matcher.group(1).length() + matcher.group(2).hashCode());
            }
            sum = mix(sum, DATE.matcher(line).replaceAll("<date>").hashCode());
            sum = mix(sum, line.split("\\s+").length);
        }
        return sum;
    }
}
