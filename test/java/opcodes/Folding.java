// expect: compiled
// stress-args: 4
/** A load that is folded into a later operation must not see a store that lies between the two. */
public class Folding {
    static int counter;
    static long wide;
    int field;
    Folding next;

    static int bump() { return ++counter; }

    static int poke(int[] a) { return a[0] += 100; }

    static void locals(int x) {
        Sum.add(x + x++);
        Sum.add(x++ + x);
        Sum.add(x - ++x);
        Sum.add(x * (x = 3) + x);
        Sum.add((x = x + 1) + (x = x * 2) + x);
        x += x++ + ++x;
        Sum.add(x);
        x = x++;
        Sum.add(x);
        x += 1000;
        x -= 32768;
        x += 32767;
        x += 128;
        x -= 128;
        Sum.add(x + 1 + (x += 5));
        int y = x + 9;
        x ^= y ^= x ^= y;
        Sum.add(x);
        Sum.add(y);
        x = y + 0 * (y = x);
        Sum.add(x - y);
        Sum.add(x < x++ ? 1 : x == --x ? 2 : 3);
        Sum.add(three(x, x++, x) + three(y--, y, y = 4));
    }

    static int three(int a, int b, int c) { return a * 961 + b * 31 + c; }

    static void wideLocals(long x, double d, float f) {
        Sum.add(x + x++ + (x <<= 3) + x);
        Sum.add(d - d++ * (d = -d) + d);
        Sum.add(f / f-- + (f *= f) - f);
        long a, b;
        a = b = x * x;
        Sum.add(a + (b = 1) + b);
    }

    static void acrossBranches(int x, boolean c) {
        Sum.add(x + (c ? x++ : (x -= 2)) + x);
        int k = 5;
        Sum.add(k + (c ? (k = 6) : 0) + k);
        Sum.add(x + switch (x & 3) { case 0 -> x = 7; case 1 -> { x *= 3; yield 1; } default -> 2; } + x);
        int constant = 1;
        for (int i = 0; i < 3; i++) {
            Sum.add(constant * 8);
            constant = i + x;
        }
        boolean less = x < k;
        x = k;
        if (less) Sum.add(x);
        Sum.add(less);
    }

    static void arrays(int seed) {
        int[] a = {seed, 1, 2, 3}, b = {4, 5, 6, 7}, first = a;
        int i = 0;
        a[i] = i = 2;
        a[i++] = a[--i] + i;
        a[i] += a[i = 1] + i;
        Sum.add(a[0] + poke(a) + a[0]);
        Sum.add(a[1] + (a[1] = 9) + a[1]);
        Sum.add(a[(a = b)[0] - 4]);
        a = first;
        a[3] = (a = b)[3];
        Sum.add(a.length + (a = new int[9]).length);
        for (int v : first) Sum.add(v);
        for (int v : b) Sum.add(v);
    }

    static void fields(int seed) {
        counter = seed;
        Sum.add(counter + bump() + counter);
        counter += bump();
        Sum.add(counter - (counter = 2));
        Sum.add(wide++ + wide + (wide *= 3));
        Folding p = new Folding(), q = new Folding(), first = p, alias = p;
        p.field = seed;
        Sum.add(p.field + (alias.field = 8) + p.field);
        p.next = p = q;
        Sum.add(first.next == q && q.next == null);
        first.field += (first = q).field++;
        Sum.add(alias.field * 10 + q.field);
    }

    /** A store that is folded backward must not happen if the operation throws, and a dead result must still throw. */
    static void failures(int zero, int[] none) {
        int x = 1;
        try { x = 2; x = 10 / zero; } catch (ArithmeticException e) { Sum.add(x); }
        try { x = x++ + none[x++]; } catch (NullPointerException e) { Sum.add(x); }
        try { x = 1 / zero + (x = 50); } catch (ArithmeticException e) { Sum.add(x); }
        try { x = 0 * (1 % zero); } catch (ArithmeticException e) { Sum.add(e); }
        try { x = zero / zero; } catch (ArithmeticException e) { Sum.add(e); }
        try { int unused = none.length; } catch (NullPointerException e) { Sum.add(e); }
        try { none[0] = 1 / zero; } catch (RuntimeException e) { Sum.add(e); }
        try { none[0] += 1 / zero; } catch (RuntimeException e) { Sum.add(e); }
        try { x = none[0] + bump(); } catch (RuntimeException e) { Sum.add(counter); }
        Sum.add(x);
    }

    /** Reassociation and algebra that hold for real numbers do not hold here. */
    static void algebra(int i, long l, double d) {
        Sum.add(i + 0x7fffffff + 1 > i);
        Sum.add(i * 65536 / 65536);
        Sum.add(i << 20 << 20);
        Sum.add(i << 24 >> 24);
        Sum.add(i >>> 16 >>> 16);
        Sum.add(i - 0x80000000 < 0);
        Sum.add(l << i >>> i);
        Sum.add((long) (i * 0x10001) + i * 0x10001L);
        Sum.add(d + 1e17 - 1e17);
        Sum.add(d * 0.1 * 10 - d);
        Sum.add((float) d * 0.1f + 0.3f);
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 1200;
        for (int i = 0; i < rounds; i++) locals(i * 0x9e3779b9);
        Sum.print("locals");
        for (int i = 0; i < rounds; i++) wideLocals(i * 0x9e3779b97f4a7c15L, i / 3.0, i);
        Sum.print("wide locals");
        for (int i = 0; i < rounds; i++) acrossBranches(i, i % 3 == 0);
        Sum.print("across branches");
        for (int i = 0; i < rounds; i++) arrays(i);
        Sum.print("arrays");
        for (int i = 0; i < rounds; i++) fields(i);
        Sum.print("fields");
        for (int i = 0; i < rounds; i++) failures(0, null);
        Sum.print("failures");
        for (int i = 0; i < rounds; i++) algebra(i * 0x9e3779b9, ~i, i * 1.7);
        Sum.print("algebra");
    }
}
