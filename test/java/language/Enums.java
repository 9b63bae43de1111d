/** Enums, and switches on enums, strings and boxes. */
public class Enums {
    enum Operator implements java.util.function.IntBinaryOperator {
        PLUS("+") { public int applyAsInt(int a, int b) { return a + b; } },
        TIMES("*") { public int applyAsInt(int a, int b) { return a * b; } },
        FIRST("<") { public int applyAsInt(int a, int b) { return a; } };

        final String sign;
        Operator(String sign) { this.sign = sign; }
    }

    static int precedence(Operator operator) {
        return switch (operator) { case TIMES -> 2; case PLUS, FIRST -> 1; };
    }

    /** "Aa" and "BB" have the same hash, as have "" and "\0". */
    static int classify(String text) {
        switch (text) {
            case "Aa": return 1;
            case "BB": return 2;
            case "": return 3;
            case "\0": case "naïve €": return 4;
            default: return 0;
        }
    }

    static String boxed(Character c) {
        return switch (c) { case 'a', 'b' -> "early"; case '\uffff' -> "last"; default -> { yield "other"; } };
    }

    static void attempt(Runnable task) {
        try { task.run(); } catch (RuntimeException e) { System.out.println(e instanceof NullPointerException ? "null" : e); }
    }

    public static void main(String[] args) {
        Operator.values()[0] = null;
        for (Operator operator : Operator.values()) {
            System.out.println(operator + " " + operator.ordinal() + " 6" + operator.sign + "7=" + operator.applyAsInt(6, 7)
                + " " + precedence(operator) + " " + operator.compareTo(Operator.TIMES) + " " + operator.getClass().getName()
                + " " + operator.getDeclaringClass().getName() + " " + (Operator.valueOf(operator.name()) == operator));
        }
        for (String text : new String[] {"Aa", "BB", "C#", "", "\0", "naïve €", "naive"}) System.out.print(classify(new String(text)));
        System.out.println(boxed('b') + boxed('\uffff') + boxed('z'));
        attempt(() -> Operator.valueOf("plus"));
        attempt(() -> Operator.valueOf(null));
        attempt(() -> precedence(null));
        attempt(() -> classify(null));
        attempt(() -> boxed(null));
    }
}
