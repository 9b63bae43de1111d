/** The generated methods of records, with sealed hierarchies and instanceof patterns. */
public class Records {
    record Empty() {}
    record All(boolean z, byte b, char c, short s, int i, long l, float f, double d, String text) {}
    record Real(float f, double d) {}
    record Pair<A, B>(A first, B second) {}

    record Range(int low, int high) {
        Range { if (low > high) throw new IllegalArgumentException(low + " > " + high); }
        Range(int only) { this(only, only); }
        /** The generated methods read the field, not this accessor. */
        @Override public int low() { return -1; }
    }

    static final class Loud {
        final int id;
        Loud(int id) { this.id = id; }
        @Override public boolean equals(Object other) { return other instanceof Loud loud && loud.id == id; }
        @Override public int hashCode() { return 100 / id; }
        @Override public String toString() { return id == 0 ? null : "loud" + id; }
    }

    sealed interface Expression permits Literal, Add, Open {}
    record Literal(int value) implements Expression {}
    record Add(Expression left, Expression right) implements Expression {}
    non-sealed static class Open implements Expression { @Override public String toString() { return "open"; } }
    static class Wider extends Open {}

    static int evaluate(Expression e) {
        if (e instanceof Literal literal && literal.value() >= 0) return literal.value();
        if (!(e instanceof Add add)) return -1;
        return evaluate(add.left()) + evaluate(add.right());
    }

    static Object[] samples() {
        record Local(long value) {}
        return new Object[] {
            new Empty(), new All(true, (byte) -1, 'é', (short) -2, 3, -4L << 40, 0.5f, 1e10, "text"),
            new All(false, (byte) 0, 'x', (short) 0, 0, 0, 0, 0, null), new Real(0f, 0d), new Real(-0f, 0d),
            new Real(0f, -0d), new Real(Float.NaN, Double.NaN), new Pair<>(new Loud(4), new Pair<>(1, null)),
            new Pair<>(null, null), new Range(7), new Local(Long.MIN_VALUE),
        };
    }

    public static void main(String[] args) {
        Object[] copies = samples();
        for (Object sample : samples()) {
            StringBuilder equal = new StringBuilder();
            for (Object copy : copies) equal.append(sample.equals(copy) ? '=' : '.');
            System.out.println(sample + " " + sample.hashCode() + " " + equal + " " + sample.equals(null));
        }
        try { new Range(2, 1); } catch (IllegalArgumentException e) { System.out.println(e.getMessage()); }
        Pair<Loud, Loud> awkward = new Pair<>(new Loud(1), new Loud(0));
        try { awkward.hashCode(); } catch (ArithmeticException e) { System.out.println(awkward + " " + e.getMessage()); }
        Expression tree = new Add(new Literal(5), new Add(new Wider(), new Literal(30)));
        System.out.println(tree + " = " + evaluate(tree) + " " + (tree instanceof Record));
    }
}
