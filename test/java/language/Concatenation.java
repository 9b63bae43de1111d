/** String concatenation through invokedynamic, with every type and with the recipe's own markers in the text. */
public class Concatenation {
    static final class Odd {
        final String text;
        Odd(String text) { this.text = text; }

        @Override public String toString() {
            if ("throw".equals(text)) throw new IllegalStateException("from toString");
            System.gc();
            return text;
        }
    }

    static void round(int i, long l, char c, String s) {
        byte b = (byte) i; short h = (short) i; boolean z = i < 0; float f = i / 4f % 100; double d = l % 1000 / 8.0;
        Object nothing = null;
        Sum.add("" + i); Sum.add(l + ""); Sum.add(s + s); Sum.add("" + c); Sum.add("" + nothing); Sum.add(i + c + s + i + c);
        Sum.add(z + "," + b + "," + c + "," + h + "," + i + "," + l + "," + f + "," + d + "," + s + "," + nothing);
        Sum.add("\u0001" + i + "\u0002" + s + "\u0001\u0002 é€");
        Sum.add(s + new Odd("odd") + l + new Odd(null) + (Integer) i + (Character) c + (Double) d + s);
        Sum.add(s + "" != s);
        String grown = s;
        grown += i; grown += c; grown += null; grown += 1.0f;
        Object[] cell = {i};
        cell[0] += grown;
        Sum.add((String) cell[0]);
        try { Sum.add(s + new Odd("throw")); } catch (IllegalStateException e) { Sum.add(e.getMessage()); }
        // More than 200 slots, which javac splits between call sites.
        Sum.add(s + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l
            + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d
            + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l + l
            + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + c + i);
        Sum.print("round " + i);
    }

    public static void main(String[] args) {
        round(0, 0, 'a', "");
        round(-1, -1, 'é', "latin é");
        round(Integer.MIN_VALUE, Long.MIN_VALUE, '€', null);
        round(Integer.MAX_VALUE, Long.MAX_VALUE, '\0', "wide \uD83D\uDE00");
        float[] floats = {Float.NaN, -0f, 1e7f, 1e-3f, 1e-4f, Float.NEGATIVE_INFINITY};
        for (float f : floats) System.out.println(f + " " + (double) (int) f + " €");
    }
}
