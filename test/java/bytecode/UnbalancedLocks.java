// hotspot: -Xint
/** What the specification requires of monitor instructions that do not pair up as nested blocks. */
public class UnbalancedLocks {
    static boolean holds(Object lock) {
        try { lock.notify(); return true; } catch (IllegalMonitorStateException e) { return false; }
    }

    static void run(String name, java.util.function.BiConsumer<Object, Object> method) {
        for (int round = 0; round < 3; round++) {
            Object first = new Object(), second = new Object();
            String outcome = "returned";
            try { method.accept(first, second); } catch (RuntimeException e) { outcome = e.getClass().getName(); }
            System.out.println(name + " " + outcome + " " + holds(first) + " " + holds(second) + " " + holds(Locks.class));
        }
    }

    public static void main(String[] args) {
        run("exit only", Locks::exitOnly);
        run("exit twice", Locks::exitTwice);
        run("exit null", Locks::exitNull);
        run("hand over hand", Locks::handOverHand);
        run("in loops", Locks::inLoops);
        run("releases and returns", Locks::releasesAndReturns);
        run("releases and throws", Locks::releasesAndThrows);
        run("releases and retakes", Locks::releasesAndRetakes);
    }
}
