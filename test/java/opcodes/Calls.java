// expect: compiled
// stress-args: 6
/** Every kind of call and return, with arguments of mixed widths. */
public class Calls {
    interface Mixer {
        double mix(int i, long l, float f, double d, String s, byte b, long l2);

        default long twice(long l) { return half(l) * 4; }

        private long half(long l) { return l / 2; }

        static float third(float f) { return f / 3; }
    }

    static class Base implements Mixer {
        final long seed;

        Base(long seed, double scale) { this.seed = (long) (seed * scale); }

        public double mix(int i, long l, float f, double d, String s, byte b, long l2) {
            return i + (l >> 7) - f * d + s.length() * b + (l2 ^ seed);
        }

        private char secret() { return 0xfffe; }

        Object self() { return this; }
    }

    static class Derived extends Base {
        Derived(int seed) { super(seed, seed > 3 ? 0.5 : -2); }

        @Override public double mix(int i, long l, float f, double d, String s, byte b, long l2) {
            return -super.mix(b, l2, (float) d, f, s, (byte) i, l);
        }

        @Override public long twice(long l) { return super.twice(l) + 1; }

        @Override synchronized Derived self() { return this; }

        char secret() { return 'd'; }
    }

    static boolean z(int v) { return v > 2; }
    static byte b(int v) { return (byte) v; }
    static short s(int v) { return (short) v; }
    static char c(int v) { return (char) v; }
    static void nothing() {}

    static double many(long a, int b, double c, float d, Object e, long f, int g, double h, float i, Object j, long k,
            int l, double m, float n, Object o, long p, int q, double r, float s, Object t) {
        return a - b * 2 + c * 3 - d * 5 + f * 7 - g * 11 + h * 13 - i * 17 + k * 19 - l * 23 + m * 29 - n * 31 + p * 37
            - q * 41 + r * 43 - s * 47 + (e == o ? 1 : 0) + (j == t ? 2 : 0);
    }

    static void round(int n, Base base) {
        Mixer mixer = base;
        long big = n * 0x123456789L;
        Sum.add(mixer.mix(n, big, n / 4f, 1e-3, "four", (byte) -n, ~big));
        Sum.add(big + base.mix(-n, mixer.twice(big), Mixer.third(n), base.twice(n), "", b(n * 77), 1));
        Sum.add(base.secret());
        Sum.add(base.self() == mixer && mixer.equals(base));
        Sum.add(z(n) ? b(n * 99) + s(n * 9999) : c(-n));
        Sum.add(many(big, n, 2, 3, base, 4, 5, n, 7, null, -big, 9, 10, n, mixer, 12, 13, 14, 15, z(n) ? null : ""));
        // The results are dropped, by pop and pop2.
        b(n);
        base.twice(n);
        nothing();
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 30000;
        for (int n = 0; n < rounds; n++) round(n, n % 3 == 0 ? new Base(n, 1.5) : new Derived(n));
        Sum.print("calls");
    }
}
