// options: -ea
import java.util.Iterator;

/** Nestmates, inner and local classes, bridges, interface methods, boxing, varargs and assertions. */
public class Classes {
    private static int made;
    private long secret = 40;

    private Classes() {}

    class Inner {
        private final int id = ++made;
        class Innermost { private long reveal() { return secret++ + id; } }
    }

    interface Left { default String side() { return "left" + mark(); } private String mark() { return "<"; } }
    interface Right { default String side() { return "right" + mark(); } private static String mark() { return ">"; } }
    static class Both implements Left, Right { public String side() { return Left.super.side() + Right.super.side(); } }

    abstract static class Source<T extends Comparable<T>> implements Iterable<T> {
        final String early = describe();
        abstract T at(int index);
        String describe() { return "source"; }

        public Iterator<T> iterator() {
            return new Iterator<>() {
                int index;
                public boolean hasNext() { return index < 3; }
                public T next() { return at(index++); }
            };
        }
    }

    static int total(int... values) { int sum = 0; for (int value : values) sum += value; return sum; }

    static void round(int n) {
        Classes outer = new Classes();
        Inner.Innermost innermost = outer.new Inner().new Innermost();
        System.out.println(innermost.reveal() + " " + outer.secret + " " + ((Left) new Both()).side());
        class Squares extends Source<Integer> {
            int late = 5;
            /** The superclass's constructor calls this when `n` is already captured, and `late` not yet set. */
            @Override String describe() { return n + "/" + late; }
            @Override Integer at(int index) { return index * index + n; }
        }
        Source<Integer> squares = new Squares();
        Integer sum = 0;
        for (Integer square : squares) sum += square;
        Long big = 127L;
        big++;
        System.out.println(squares.early + " " + squares.describe() + " " + sum + " " + total() + total(n, sum, 'a') + " " + big
            + " " + ((Integer) 127 == (Integer) 127) + " " + (n > 0 ? (Object) 1 : 'c') + " " + (n > 0 ? Integer.valueOf(1) : 2.0));
        System.out.println(squares.getClass().getName() + " " + squares.iterator().getClass().getName());
        try { assert n != 1 : n * 1.5; } catch (AssertionError e) { System.out.println(e); }
    }

    public static void main(String[] args) {
        for (int n = 0; n < 3; n++) round(n);
    }
}
