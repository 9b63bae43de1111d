import java.io.Serializable;
import java.util.function.*;

/** Lambdas and method references: capture, adaptation of arguments and results, bridges and marker interfaces. */
public class Lambdas {
    interface Marker {}
    interface Wide { double apply(byte b, char c, int i, long l, float f); }
    interface Generic<T> { T make(T seed); }
    interface Textual { String make(String seed); }
    /** The two inherited descriptors differ, so the lambda's class needs a bridge. */
    interface Both extends Generic<String>, Textual {}
    interface Risky { void run() throws Exception; }
    interface Greeter {
        String name();
        default Supplier<String> greeting() { return () -> "hello " + secret(); }
        private String secret() { return name() + "!"; }
        static int seven() { return 7; }
    }

    static class Base { String who() { return "base"; } }

    static class Derived extends Base {
        private final long id;
        Derived(long id) { this.id = id; }
        @Override String who() { return "derived" + id; }
        private long id() { return id; }
        Supplier<String> both() { Supplier<String> up = super::who; return () -> up.get() + "/" + who(); }
    }

    static double widened(long a, int b, double c, float d, double e) { return a + b + c + d + e; }
    static long twice(long x) { return 2 * x; }
    static int count(Object... items) { return items.length; }
    static Runnable stateless() { return () -> {}; }
    static void say(Object value) { System.out.println(value); }

    @SuppressWarnings({"unchecked", "rawtypes"})
    static void round(int n) {
        byte b = (byte) -n; char c = 'c'; long l = 1L << 40; float f = 1.5f; double d = 0.25; boolean z = n > 1;
        int[] cell = {n};
        Supplier<String> captures = () -> b + " " + c + " " + l + " " + f + " " + d + " " + z + " " + cell[0]++;
        say(captures.get() + "; " + captures.get());
        Function<Integer, Function<Long, Supplier<Long>>> curried = x -> y -> () -> x * y + n;
        say(curried.apply(3).apply(l).get());
        say((long) ((Wide) Lambdas::widened).apply(b, c, 3, 4, 5));
        say(((Function<Integer, Object>) Lambdas::twice).apply(1000 + n));
        say(((Function<Character, Long>) Lambdas::twice).apply('a'));
        say(((ToIntFunction<Short>) Short::shortValue).applyAsInt((short) -n));
        say(((IntFunction<String>) String::valueOf).apply(n) + ((BiFunction<Object, Object, Integer>) Lambdas::count).apply(1, 2));
        ((IntConsumer) Lambdas::twice).accept(n);
        Derived derived = ((Function<Integer, Derived>) Derived::new).apply(n);
        say(derived.both().get() + " " + ((Function<Base, String>) Base::who).apply(derived) + " " + ((Supplier<Long>) derived::id).get());
        say(((IntFunction<long[][]>) long[][]::new).apply(n).length + " " + ((Function<int[], int[]>) int[]::clone).apply(cell)[0]);
        Greeter greeter = () -> "you";
        say(greeter.greeting().get() + ((Function<Greeter, String>) Greeter::name).apply(greeter) + ((IntSupplier) Greeter::seven).getAsInt());
        Both both = seed -> seed + n;
        say(((Generic<String>) both).make("generic") + ((Textual) both).make("textual"));
        Object marked = (Runnable & Marker & Serializable) () -> say("marked");
        ((Runnable) marked).run();
        say((marked instanceof Marker) + " " + (marked instanceof Serializable) + " " + (stateless() instanceof Serializable));
        say(stateless() == stateless());
        Function<Integer, Long> unboxes = Lambdas::twice;
        Derived none = null;
        Risky[] failures = {
            () -> unboxes.apply(null),
            () -> ((Function) unboxes).apply("text"),
            () -> ((Generic) both).make(1),
            () -> ((Function<Base, String>) Base::who).apply(null),
            () -> { Supplier<String> unused = none::who; },
            () -> { throw new Exception(); },
        };
        for (Risky failure : failures) {
            try { failure.run(); say("returned"); } catch (Exception e) { say(e.getClass().getName()); }
        }
    }

    public static void main(String[] args) {
        for (int n = 0; n < 3; n++) round(n);
    }
}
