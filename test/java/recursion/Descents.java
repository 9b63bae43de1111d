// driver: stack-size.test.ts
/** Makes many descents of one depth, by self and by mutual recursion. */
public class Descents {
    static int self(int n) { return n == 0 ? 0 : n + self(n - 1); }

    static int even(int n) { return n == 0 ? 1 : odd(n - 1) + 1; }

    static int odd(int n) { return n == 0 ? 0 : even(n - 1) + 2; }

    /** Many values live across the call make the host's frame large. */
    static long fat(int n, long a) {
        if (n == 0) return a;
        long b = a * 3, c = a ^ n, d = a + n, e = b - c, f = d * e, g = f >> 3, h = g + b, i = h ^ c, j = i * d;
        return fat(n - 1, j) + a + b * c + d * e + f * g + h * i;
    }

    public static void main(String[] args) {
        int depth = Integer.parseInt(args[0]);
        long sum = 0;
        for (int round = Integer.parseInt(args[1]); round > 0; round--) {
            sum += self(depth) + even(depth);
            if (args.length > 2) sum += fat(depth, round);
        }
        System.out.println(sum);
    }
}
