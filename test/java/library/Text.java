// stress-args: 97
import java.nio.charset.StandardCharsets;
import java.util.*;

/** Strings, builders and characters. */
public class Text {
    interface Action { Object run() throws Exception; }

    static void show(Action... actions) {
        for (Action action : actions) {
            try {
                System.out.print(Arrays.deepToString(new Object[] {action.run()}));
            } catch (Exception e) {
                System.out.println(e);
            }
        }
        System.out.println();
    }

    static void search(String text, String part) {
        Sum.add(text.compareTo(part));
        Sum.add(Integer.signum(text.compareToIgnoreCase(part)));
        Sum.add(text.equalsIgnoreCase(part));
        Sum.add(text.endsWith(part));
        Sum.add(text.replace(part, "<>"));
        for (int from = -1; from <= text.length() + 1; from++) {
            Sum.add(text.indexOf(part, from));
            Sum.add(text.lastIndexOf(part, from));
            Sum.add(text.startsWith(part, from));
            Sum.add(text.regionMatches(true, from, part, 0, part.length()));
            Sum.add(text.indexOf(part.isEmpty() ? -1 : part.codePointAt(0), from));
            Sum.add(text.lastIndexOf(part.isEmpty() ? -1 : part.codePointAt(0), from));
        }
    }

    static void classify(int c) {
        Sum.add(Character.getType(c));
        Sum.add(Character.isLetterOrDigit(c));
        Sum.add(Character.isUpperCase(c));
        Sum.add(Character.isLowerCase(c));
        Sum.add(Character.isWhitespace(c));
        Sum.add(Character.isJavaIdentifierPart(c));
        Sum.add(Character.toUpperCase(c));
        Sum.add(Character.toLowerCase(c));
        Sum.add(Character.digit(c, 36));
    }

    public static void main(String[] args) throws Exception {
        int step = args.length > 0 ? Integer.parseInt(args[0]) : 1;
        String[] texts = {"", "a", "A", "aaa", "abcabc", " b\tc ", "Straße", "ΟΔΟΣ", "a\ud835\udcb3b", "\ud835\udcb3"};
        for (String text : texts) for (String part : texts) search(text, part);
        Sum.print("search");
        // Blocks that are the same in every version of Unicode that Java and Node have had.
        int[][] blocks = {{0, 0x180}, {0x370, 0x530}, {0x660, 0x66a}, {0x1f00, 0x2000}, {0x2000, 0x2030}, {0xff10, 0xff5b}};
        for (int[] block : blocks) {
            for (int c = block[0]; c < block[1]; c += step) classify(c);
            Sum.print("characters from " + block[0]);
        }
        for (String text : texts) {
            Sum.add(text.toUpperCase() + text.toLowerCase() + text.trim() + text.strip() + text.repeat(2) + text.isBlank());
            Sum.add(new StringBuilder(text).reverse().toString() + text.codePointCount(0, text.length()));
            for (String encoding : new String[] {"UTF-8", "ISO-8859-1", "US-ASCII"}) {
                Sum.add(new String(text.getBytes(encoding), encoding) + Arrays.toString(text.getBytes(encoding)));
            }
        }
        Sum.print("conversions");
        byte[][] broken = {{-61}, {-61, 65}, {-30, -126}, {-19, -96, -128}, {-16, -97, 65}, {-64, -128}, {-1, 65}};
        for (byte[] bytes : broken) show(() -> new String(bytes, StandardCharsets.UTF_8).getBytes());
        for (String text : new String[] {"", ",", "a", ",a,,b,,", " a  b "}) {
            show(() -> text.split(","), () -> text.split(",", -1), () -> text.split(",", 2), () -> text.split("\\s+"),
                () -> text.split(""), () -> text.split("", -1));
        }
        show(() -> new String("ab").intern() == "ab", () -> String.join("-", List.of("a", "b")),
            () -> new StringJoiner(",", "[", "]").add("x").add(null), () -> "a".getBytes("none"), () -> "a".repeat(-1),
            () -> "abc".substring(2, 1), () -> "abc".charAt(3), () -> new String(new char[2], 1, 2));

        StringBuilder text = new StringBuilder();
        show(() -> text.append(1).append(Long.MIN_VALUE).append('c').append(true).append(1.5f).append((Object) null),
            () -> text.insert(1, "in").delete(5, 20).replace(0, 1, "one").deleteCharAt(2).appendCodePoint(0x41),
            () -> text.indexOf("true") + " " + text.lastIndexOf("n") + " " + text.substring(3, 6) + text.capacity(),
            () -> { text.setLength(2); text.setCharAt(0, 'O'); return text.append(text).append("xyz", 1, 2); },
            () -> text.insert(9, 'x'), () -> text.delete(3, 2), () -> text.charAt(5), () -> text.append("a", 0, 2),
            () -> new StringBuffer("ab").insert(1, 2.5).append(new char[] {'c'}).reverse());
    }
}
