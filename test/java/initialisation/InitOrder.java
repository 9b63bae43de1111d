/** A class is initialised at its first active use and no sooner, even if the code that uses it is compiled. */
public class InitOrder {
    static int say(String text) { System.out.println(text); return text.length(); }

    interface Plain { int PLAIN = say("Plain"); }
    interface Root { int ROOT = say("Root"); default void root() {} }
    interface Middle extends Root { int MIDDLE = say("Middle"); }
    interface Defaults extends Middle { int DEFAULTS = say("Defaults"); default void more() {} }
    interface Alone extends Unused { int ALONE = say("Alone"); static void call() {} }
    interface Unused { int UNUSED = say("Unused"); default void unused() {} }
    static class Parent { static int inherited = say("Parent"); static void method() {} }
    static class Child extends Parent implements Plain, Defaults { static { say("Child"); } }
    static class Passive { static final int CONSTANT = 4; static { say("Passive"); } }
    static class Written { static int value = say("Written"); }
    static class Called { static { say("Called"); } static int twice(int x) { return 2 * x; } }
    static class Made { static { say("Made"); } Made(int x) {} }
    static class Named { static { say("Named"); } }
    static class Referenced { static { say("Referenced"); } static void run() {} }
    static class Rare { static long value = say("Rare"); }

    static class Hen { static int before = 1; static int egg = Egg.hen + 10; static int after = 2; }
    static class Egg { static int hen = Hen.before * 100 + Hen.after; }

    /** The superclass's initialiser uses the subclass, whose own initialiser has not begun. */
    static class Early { static int seen = new Later().read(); }
    static class Later extends Early { static int value = 5; int read() { return value; } }

    /** The reader gets hot, and compiled, while the final fields still hold their defaults. */
    static class Finals {
        static final int BEFORE = sum();
        static final int VALUE = say("Finals");
        static final int[] ARRAY = new int[3];
        static final int AFTER = sum();

        static int read() { return VALUE + (ARRAY == null ? 0 : ARRAY.length); }

        static int sum() { int sum = 0; for (int i = 0; i < 3000; i++) sum += read(); return sum; }
    }

    static long sometimes(int i) { return i == 2999 ? i + Rare.value : i; }

    public static void main(String[] args) throws Exception {
        say("passive uses");
        Object array = new Passive[2][2];
        say(Passive.CONSTANT + Passive.class.getName() + (array instanceof Passive) + (Passive) null);
        say("inherited members");
        Child.method();
        say("" + Child.inherited);
        say("instance");
        new Child();
        say("interfaces");
        say("" + Child.MIDDLE);
        Alone.call();
        Written.value = say("the value comes first");
        say("" + Written.value);
        Called.twice(say("the argument comes first"));
        new Made(say("the argument comes second"));
        Class.forName("InitOrder$Named");
        Runnable reference = Referenced::run;
        say("the reference is made");
        reference.run();
        say(Hen.egg + " " + Egg.hen + " " + Later.value + " " + Early.seen);
        say(Finals.BEFORE + " " + Finals.AFTER + " " + Finals.sum());
        long sum = 0;
        for (int i = 0; i < 3000; i++) {
            if (i == 2999) say("last trip");
            sum += sometimes(i);
        }
        say("" + sum);
    }
}
