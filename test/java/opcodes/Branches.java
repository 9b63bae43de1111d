/** Switches at their edges, every conditional branch, and the shapes of control flow that javac makes. */
public class Branches {
    static int dense(int x) {
        int r = 0;
        switch (x) {
            case -2: r += 1;
            case -1: r += 2; break;
            default: r += 4;
            case 1: r += 8;
            case 2: case 4: return r + 16;
            case 5: r += 32;
        }
        return r;
    }

    static int top(int x) {
        switch (x) { case 0x7ffffffd: return 1; case 0x7ffffffe: return 2; case 0x7fffffff: return 3; default: return 0; }
    }

    static int bottom(int x) {
        switch (x) { case 0x80000000: return 1; case 0x80000001: return 2; case 0x80000002: return 3; default: return 0; }
    }

    static int sparse(int x) {
        switch (x) {
            case 0x80000000: return 1; case -1000000: return 2; case -1: return 3; case 0: return 4; case 5: return 5;
            case 100: return 6; case 1000: return 7; case 65536: return 8; case 0x7fffffff: return 9; default: return 0;
        }
    }

    /** The three-byte increments move the switches through each alignment of their padding. */
    static int padded(int x) {
        int r = 0;
        switch (x) { default: r++; }
        switch (x) { case 1: r++; }
        switch (x) { case 1: r++; case 1000: r++; }
        switch (x) { case 1: r++; case 1000: r++; case 5: r++; }
        switch (x) { case 0: r++; case 1: r++; case 2: r++; case 3: r++; }
        switch (x) { case 0: case 1: case 2: r++; }
        switch (x) { case 0: r++; case 1: case 2: r++; }
        switch (x) { case 0: r++; case 1: r++; case 2: r++; }
        switch (x) { case 3: case 4: case 5: r++; }
        return r;
    }

    static int machine(int x) {
        int trace = 0;
        outer:
        for (int state = x & 3, steps = 0; steps < 12; steps++) {
            trace = trace * 5 + state;
            switch (state) {
                case 0: state = 2; continue;
                case 1:
                    for (int i = 0; ; i++) {
                        if (i == steps) { state = 0; continue outer; }
                        if (i > 6) break outer;
                    }
                case 2: do { state = ++x & 3; } while (state == 2); break;
                default: block: { if (x < 0) break block; trace++; } state = 1;
            }
            trace ^= steps;
        }
        return trace;
    }

    static int logic(int x, Object a, Object b) {
        int r = 0;
        if (x == 0 || x > 4 && x != 100) r |= 1;
        if (!(x < 0 || x >= 5) ^ x <= 0) r |= 2;
        if ((x >= 0 ? a : b) == null ? x != 0 : a != b) r |= 4;
        if (a == b || a != null && (x & 1) == 0) r |= 8;
        while (a != null && r < 40 || b == a && r < 20) r += 16;
        return r;
    }

    public static void main(String[] args) {
        int[] keys = {0x80000000, 0x80000001, 0x80000002, 0x80000003, -1000000, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 99, 100,
            1000, 65535, 65536, 0x7ffffffc, 0x7ffffffd, 0x7ffffffe, 0x7fffffff};
        Object[] objects = {null, keys, args};
        for (int x : keys) {
            System.out.println(x + ": " + dense(x) + " " + top(x) + " " + bottom(x) + " " + sparse(x) + " " + padded(x)
                + " " + machine(x));
            for (Object a : objects) for (Object b : objects) Sum.add(logic(x, a, b));
        }
        Sum.print("logic");
    }
}
