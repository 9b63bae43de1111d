// expect: compiled
// stress-args: 12
/** Handlers are chosen by order and range, and see the locals as they were at the instruction that threw. */
public class Handlers {
    static class Checked extends Exception {}
    static final class Specific extends Checked {}

    static final int[] ONE = new int[1];
    static final Object[] STRINGS = new String[1];
    static int log;

    static int fail(int kind) throws Checked {
        switch (kind) {
            case 0: throw new Checked();
            case 1: throw new Specific();
            case 2: return 1 / (kind - 2);
            case 3: return ONE[kind];
            case 4: return ((String) STRINGS[0]).length();
            case 5: return ((String) (Object) ONE).length();
            case 6: STRINGS[0] = ONE; return 0;
            case 7: return new int[-kind].length;
            case 8: throw new Error();
            case 9: throw null;
            default: return kind;
        }
    }

    static int select(int kind) {
        try {
            try {
                return fail(kind);
            } catch (Specific e) {
                return fail(kind + 1);
            } catch (ArithmeticException | IndexOutOfBoundsException e) {
                return -1;
            } catch (Checked e) {
                throw e;
            }
        } catch (NullPointerException e) {
            return -2;
        } catch (RuntimeException e) {
            Sum.add(e);
            return -3;
        } catch (Throwable e) {
            Sum.add(e);
            return -4;
        }
    }

    static void locals(int kind) {
        int i = 1; long l = 2; float f = 3; double d = 4; String s = "before";
        try {
            i += ONE[kind & 1]; l <<= 33;
            f = 5 / (kind & 2); s = "between";
            d = d * l + (i = 7) + fail(kind);
            s = "after";
        } catch (Throwable e) {
            i += 100;
        }
        Sum.add(i); Sum.add(l); Sum.add(f); Sum.add(d); Sum.add(s);
    }

    @SuppressWarnings("finally")
    static long overriding(int kind) throws Checked {
        long result = kind;
        for (int i = 0; i < 4; i++) {
            try {
                try {
                    if (i == 0) continue;
                    return result += fail(kind + i);
                } finally {
                    result *= 3;
                    if (i == 1) continue;
                    if (kind == 3) fail(1);
                }
            } finally {
                log = log * 7 + i;
                if (kind == 5) break;
                if (kind == 6) return -result;
            }
        }
        return result;
    }

    /** Frames alternate between having a handler that does not match, having a finally, and having neither. */
    static int unwind(int depth, int kind) throws Checked {
        if (depth == 0) return fail(kind);
        if (depth % 3 == 0) {
            try { return unwind(depth - 1, kind) + 1; } catch (ClassCastException e) { return depth; }
        }
        if (depth % 3 == 1) {
            try { return 2 * plain(depth, kind); } finally { log += depth; }
        }
        return plain(depth, kind);
    }

    static int plain(int depth, int kind) throws Checked { return depth + unwind(depth - 1, kind); }

    static int retry(int kind) {
        for (int attempts = 1; ; attempts++) {
            try { return fail(kind) * attempts; } catch (Throwable e) { kind += 3; }
        }
    }

    static void unlocks(Object lock, int kind) {
        try {
            synchronized (lock) { lockedMethod(kind); }
        } catch (Throwable e) {
            Sum.add(e);
        }
        for (Object released : new Object[] {lock, Handlers.class}) {
            try { released.notify(); Sum.add("still held"); } catch (IllegalMonitorStateException e) { Sum.add(e); }
        }
    }

    static synchronized void lockedMethod(int kind) throws Checked { fail(kind); }

    /** This one is called so rarely that it stays interpreted between two compiled frames. */
    static int cold(int kind) throws Checked {
        try { return unwind(4, kind); } finally { log++; }
    }

    static void round(int n) {
        int kind = n % 12;
        Sum.add(select(kind));
        locals(kind);
        Sum.add(retry(kind));
        unlocks(ONE, kind);
        try { Sum.add(overriding(kind)); } catch (Throwable e) { Sum.add(e); }
        try { Sum.add(n % 101 == 7 ? cold(kind) : unwind(n % 7, kind)); } catch (Throwable e) { Sum.add(e); }
        Sum.add(log);
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 12000;
        for (int n = 0; n < rounds; n++) {
            round(n);
            if (n < 12 || n == rounds - 1) Sum.print("up to round " + n);
        }
    }
}
