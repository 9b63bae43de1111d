// expect: osr
// stress-args: 300
/** One activation runs long enough to be left and re-entered, and reaches unresolved code only late. */
public class LongLoop {
    static class Late {
        static long bonus = 5;
        static { System.out.println("Late is initialised"); }
    }

    public static void main(String[] args) {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 3000000;
        long hash = 1;
        double drift = 0;
        int[] counts = new int[16];
        for (int i = 0; i < n; i++) {
            hash = hash * 6364136223846793005L + i;
            drift += (hash >> 40) * 1e-6;
            counts[(int) (hash >>> 60)]++;
            if (i == n / 2) System.out.println("half way: " + hash);
            if (i > n - 3) hash += Late.bonus;
        }
        System.out.println(hash + " " + Double.doubleToLongBits(drift) + " " + counts[0] + " " + counts[15]);
    }
}
