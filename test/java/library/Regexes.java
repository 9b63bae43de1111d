// quick: table default
// stress-args: 5
import java.util.*;
import java.util.regex.*;

/** Regular expressions: seeded random ones, everyday ones, and wrong ones. */
public class Regexes {
    static final Random RANDOM = new Random(Integer.getInteger("seed", 7));

    static String any(String choices) {
        String[] all = choices.split(" ");
        return all[RANDOM.nextInt(all.length)];
    }

    static String pattern(int depth) {
        String count = RANDOM.nextBoolean() ? "" : any("* + ? {2} {1,2} {2,} *? +? ?? *+ ?+");
        switch (RANDOM.nextInt(depth == 0 ? 3 : 9)) {
            case 0: return any("^ $ \\b \\B \\z \\Z (?<=a) (?<!b|ab) (?m:^) (?m:$) (?=a) (?!b+1)");
            case 1: case 2: return any("a b . \\w \\s \\D [ab] [^a] [a-c&&[^b]] (?i:A) \\p{Lu} \\x61 \\Q.\\E") + count;
            case 3: return pattern(depth - 1) + "|" + pattern(depth - 1);
            case 4: return "(?:" + any("a b .") + pattern(depth - 1).replace('|', 'b') + ")" + count;
            case 5: return "(" + pattern(depth - 1) + ")";
            default: return pattern(depth - 1) + pattern(depth - 1);
        }
    }

    static void show(String pattern, String text, String replacement) {
        try {
            System.out.println(text.replaceAll(pattern, replacement) + " " + text.replaceFirst(pattern, replacement)
                + " " + text.matches(pattern) + Arrays.toString(text.split(pattern)));
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        for (int i = args.length > 0 ? Integer.parseInt(args[0]) : 100; i > 0; i--) {
            Pattern pattern = Pattern.compile(pattern(3));
            StringBuilder text = new StringBuilder();
            for (int n = RANDOM.nextInt(9); n > 0; n--) text.append("aaabbA1 .\n\r".charAt(RANDOM.nextInt(11)));
            Matcher matcher = pattern.matcher(text);
            String found = pattern + " on " + text + ": " + matcher.matches() + matcher.lookingAt();
            for (matcher.reset(); matcher.find();) found += " " + matcher.start() + "-" + matcher.end();
            Sum.add(found + Arrays.toString(pattern.split(text, RANDOM.nextInt(4) - 1)));
        }
        Sum.print("random");
        show("(\\w+)@(?<host>[\\w.-]+)", "to ann@a-b.example, bo@c", "${host}!$1\\$");
        show("(?i)(\\w)\\1|(x)?y", "aAbby", "<$1$2>");
        show("((a)|b)+?c", "abc bc", "[$1,$2]");
        show("\\s*[,;]\\s*|\\R", "a , b;;c\r\nd;", "_");
        show("[^\\p{L}\\p{Punct}]|[]\\-]", "\u00e9 1]-\ud83d\ude00", "?");
        show("(?<=\\d)(?=(\\d{3})+$)", "1234567", ",");
        show("(?>a|ab)c|(a*)*d", "abc aad", "x");
        show(Pattern.quote("a\\E."), "a\\E.", Matcher.quoteReplacement("$\\"));
        for (String wrong : new String[] {"(a", "a)", "*", "[a", "[z-a]", "a{2,1}", "a{", "\\y", "(?<1>a)"}) show(wrong, "", "");
        for (String wrong : new String[] {"$", "$2", "$x", "${no}", "\\"}) show("(a)", "a", wrong);
    }
}
