// library: jdk
// args: 2000
// stress-args: 50
import java.util.*;

/** StrictMath gives the same bits on every VM. */
public class StrictBits {
    static final double[] EDGES = {0, -0.0, 1, -1, 0.5, 1.5, 2.5, -3, 1e-16, 1000, 710.4, Double.MIN_VALUE, 3 * Double.MIN_VALUE,
        Double.MAX_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
    static final String[] NAMES = "sin cos tan asin acos atan log log10 log1p exp expm1 sinh cosh tanh cbrt atan2 pow hypot remainder".split(" ");
    static final long[] hashes = new long[NAMES.length];

    static void add(double x, double y) {
        double[] results = {StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), StrictMath.asin(x), StrictMath.acos(x),
            StrictMath.atan(x), StrictMath.log(x), StrictMath.log10(x), StrictMath.log1p(x), StrictMath.exp(x), StrictMath.expm1(x),
            StrictMath.sinh(x), StrictMath.cosh(x), StrictMath.tanh(x), StrictMath.cbrt(x), StrictMath.atan2(x, y),
            StrictMath.pow(x, y), StrictMath.hypot(x, y), StrictMath.IEEEremainder(x, y)};
        for (int i = 0; i < results.length; i++) hashes[i] = Long.rotateLeft(hashes[i], 5) * 31 + Double.doubleToLongBits(results[i]);
    }

    static double next(Random random) {
        switch (random.nextInt(4)) {
            case 0: return Double.longBitsToDouble(random.nextLong());
            case 1: return random.nextDouble() * 4 - 2;
            case 2: return (random.nextDouble() - 0.5) * 1430;
            default: return Math.scalb(random.nextDouble() - 0.5, random.nextInt(130) - 65);
        }
    }

    public static void main(String[] args) {
        for (double x : EDGES) for (double y : EDGES) add(x, y);
        Random random = new Random(5);
        for (int i = Integer.parseInt(args[0]); i > 0; i--) add(next(random), next(random));
        for (int i = 0; i < NAMES.length; i++) System.out.println(NAMES[i] + " " + hashes[i]);
    }
}
