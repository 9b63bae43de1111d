// expect: compiled
// stress-args: 0
/** Each case looks as if an earlier check proved a reference non-null, and has a path on which it did not. */
public class NullFacts {
    static final int CASES = 22;
    static NullFacts shared;
    static int steps;
    NullFacts next;
    int value = 1;
    int[] cells = {2};

    final int constant() { return 3; }
    private int hidden() { return 4; }
    static void forget(NullFacts p) { shared = null; p.next = null; }

    static int reassigned(NullFacts a, NullFacts b, boolean c) { steps += a.value; a = b; return a.value; }

    static int oneArm(NullFacts a, NullFacts b, boolean c) { if (c) steps += a.value; steps++; return a.value; }

    static int merged(NullFacts a, NullFacts b, boolean c) { return (c ? new NullFacts() : a).value; }

    static int backEdge(NullFacts a, NullFacts b, boolean c) {
        NullFacts p = new NullFacts();
        for (int i = 0; i < 3; i++) { steps += p.value; p = a; a = b; }
        return 0;
    }

    static int zeroTrips(NullFacts a, NullFacts b, boolean c) {
        for (int i = c ? 0 : 2; i < 2; i++) { steps++; steps += a.cells[0]; }
        steps++;
        return b.value;
    }

    static int handler(NullFacts a, NullFacts b, boolean c) {
        try { steps += a.value; } catch (NullPointerException e) { steps += 10; }
        return a.value;
    }

    static int storedInTry(NullFacts a, NullFacts b, boolean c) {
        NullFacts p = new NullFacts();
        try { p = a; steps += b.value; p = new NullFacts(); } catch (NullPointerException e) { return p.value + 5; }
        return p.value;
    }

    static int wrongBranch(NullFacts a, NullFacts b, boolean c) { return a == null || c ? a.value : b.value; }

    static int eitherOne(NullFacts a, NullFacts b, boolean c) { return a != null || b != null ? a.value : 9; }

    static int identity(NullFacts a, NullFacts b, boolean c) { steps += b.value; return a != b ? a.value : 8; }

    static int bothNull(NullFacts a, NullFacts b, boolean c) { return a == b ? a.value : 7; }

    static int tested(Object a, NullFacts b, boolean c) { return a instanceof String ? 6 : ((NullFacts) a).value; }

    /** The check is on the old value of `a`, which is still on the stack when the local changes. */
    static int staleCopy(NullFacts a, NullFacts b, boolean c) { a.next = a = b; return a.value; }

    static int staleTest(NullFacts a, NullFacts b, boolean c) { return first(a, a = b) != null ? a.value : 5; }

    static int staleArray(NullFacts a, NullFacts b, boolean c) {
        int[] cells = {1};
        cells[0] = (cells = c ? null : cells) == null ? 1 : 2;
        return cells.length;
    }

    static NullFacts first(NullFacts a, NullFacts b) { return a; }

    static int fieldChanges(NullFacts a, NullFacts b, boolean c) {
        a.next = a;
        steps += a.next.value;
        if (c) forget(a); else b.next = null;
        return a.next.value;
    }

    static int staticChanges(NullFacts a, NullFacts b, boolean c) {
        shared = a;
        steps += shared.value;
        if (c) forget(b);
        return shared.value;
    }

    static int elements(NullFacts a, NullFacts b, boolean c) {
        NullFacts[] array = {a, b};
        return array[0].value + array[c ? 1 : 0].value;
    }

    static int ignoredReceiver(NullFacts a, NullFacts b, boolean c) { return c ? a.constant() : b.hidden(); }

    static int swapped(NullFacts a, NullFacts b, boolean c) {
        steps += a.value;
        NullFacts t = a; a = b; b = t;
        steps += b.value;
        synchronized (a) { return 2; }
    }

    static int fallThrough(NullFacts a, NullFacts b, boolean c) {
        switch (c ? 0 : 1) { case 0: a = new NullFacts(); case 1: a.value = 1; default: return first(b, a).value; }
    }

    /** The receiver is checked after the arguments are evaluated. */
    static int order(NullFacts a, NullFacts b, boolean c) { a.value = steps = 1; return b.equals(steps++) ? 1 : 0; }

    static int run(int which, NullFacts a, NullFacts b, boolean c) {
        return switch (which) {
            case 0 -> reassigned(a, b, c); case 1 -> oneArm(a, b, c); case 2 -> merged(a, b, c);
            case 3 -> backEdge(a, b, c); case 4 -> zeroTrips(a, b, c); case 5 -> handler(a, b, c);
            case 6 -> storedInTry(a, b, c); case 7 -> wrongBranch(a, b, c); case 8 -> eitherOne(a, b, c);
            case 9 -> identity(a, b, c); case 10 -> bothNull(a, b, c); case 11 -> tested(a, b, c);
            case 12 -> staleCopy(a, b, c); case 13 -> staleTest(a, b, c); case 14 -> staleArray(a, b, c);
            case 15 -> fieldChanges(a, b, c); case 16 -> staticChanges(a, b, c); case 17 -> elements(a, b, c);
            case 18 -> ignoredReceiver(a, b, c); case 19 -> swapped(a, b, c); case 20 -> fallThrough(a, b, c);
            default -> order(a, b, c);
        };
    }

    static String outcome(int which, NullFacts a, NullFacts b, boolean c) {
        steps = 0;
        try { return run(which, a, b, c) + "/" + steps; } catch (NullPointerException e) { return "null/" + steps; }
    }

    public static void main(String[] args) {
        int warmUp = args.length > 0 ? Integer.parseInt(args[0]) : 1200;
        NullFacts p = new NullFacts(), q = new NullFacts();
        for (int which = 0; which < CASES; which++) {
            for (int i = 0; i < warmUp; i++) run(which, p, q, false);
            StringBuilder line = new StringBuilder().append(which);
            for (int bits = 7; bits >= 0; bits--) {
                line.append(' ').append(outcome(which, (bits & 1) > 0 ? p : null, (bits & 2) > 0 ? q : null, bits > 3));
            }
            System.out.println(line);
        }
    }
}
