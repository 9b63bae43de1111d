// stress-args: 20
import java.util.*;

/** Boxes, whole numbers as text, Math and Random. */
public class Numbers {
    interface Action { Object run() throws Exception; }

    static void show(Action... actions) {
        for (Action action : actions) {
            try {
                System.out.print(Arrays.deepToString(new Object[] {action.run()}));
            } catch (Exception e) {
                System.out.println(e);
            }
        }
        System.out.println();
    }

    static void bits(long a, long b) {
        int x = (int) a;
        int y = (int) b;
        int radix = 2 + (y >>> 1) % 35;
        Sum.add(a + " " + x + Long.toString(a, radix) + Long.toUnsignedString(a, radix) + Integer.toHexString(x));
        Sum.add(Long.parseLong(Long.toString(a, radix), radix) + Long.parseUnsignedLong(Long.toUnsignedString(a)));
        Sum.add(Long.reverse(a) ^ Long.reverseBytes(b) ^ Long.highestOneBit(a) ^ Long.rotateLeft(a, y) ^ Long.hashCode(a));
        Sum.add(Integer.reverse(x) ^ Integer.reverseBytes(y) ^ Integer.highestOneBit(x) ^ Integer.bitCount(x));
        Sum.add(Long.divideUnsigned(a, b | 1) + Long.remainderUnsigned(a, b | 1) + Long.compareUnsigned(a, b));
        Sum.add(Math.floorDiv(a, b | 1) + Math.floorMod(x, y | 1) + Math.multiplyHigh(a, b));
        try { Sum.add(Math.addExact(a, b)); } catch (ArithmeticException e) { Sum.add(e.getMessage()); }
        try { Sum.add(Math.multiplyExact(a, b)); } catch (ArithmeticException e) { Sum.add(e.getMessage()); }
        try { Sum.add(Math.subtractExact(x, y)); } catch (ArithmeticException e) { Sum.add(e.getMessage()); }
    }

    static void exactMath(double a, double b) {
        Sum.add(Math.round(a) + Math.round((float) a) + Math.getExponent(a) + Double.compare(a, b) + Double.hashCode(a));
        Sum.add(Math.ulp(a));
        Sum.add(Math.ulp((float) a));
        Sum.add(Math.nextUp(a));
        Sum.add(Math.nextAfter(a, b));
        Sum.add(Math.signum(a));
        Sum.add(Math.toDegrees(a));
        Sum.add(Math.IEEEremainder(a, b));
        Sum.add(Math.scalb(a, (int) b));
        Sum.add(Math.fma(a, b, -a * b));
        Sum.add(Math.fma((float) a, (float) b, 1f));
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 700;
        Random random = new Random(7);
        long[] longs = {0, -1, 10, Integer.MIN_VALUE, Long.MIN_VALUE, Long.MAX_VALUE};
        for (long a : longs) for (long b : longs) bits(a, b);
        for (int i = 0; i < rounds; i++) bits(random.nextLong() >> i, random.nextLong() >> random.nextInt(64));
        Sum.print("bits");
        double[] doubles = {0, -0.0, 0.49999999999999994, -0.5, 2.5, -1060, 1e300, Double.MIN_VALUE, -1 / 0.0, Double.NaN};
        for (double a : doubles) for (double b : doubles) exactMath(a, b);
        for (int i = 0; i < rounds; i++) exactMath(random.nextGaussian() * 1e6, random.nextFloat() * 50);
        Sum.print("exact");
        // The last bit of these is free to differ.
        for (double a : doubles) {
            double[] results = {Math.sin(a), Math.tan(a), Math.acos(a), Math.exp(a), Math.log(a), Math.cbrt(a),
                Math.pow(a, 3), Math.pow(1, a), Math.pow(a, 0), Math.atan2(a, -1), Math.hypot(a, 3), Math.tanh(a)};
            for (double result : results) Sum.add((float) result);
        }
        Sum.print("functions");
        show(() -> Math.pow(10, 15), () -> Math.pow(2, -10), () -> Math.pow(5, 22) == 2384185791015625L, () -> Math.log10(1000),
            () -> Math.hypot(5, 12), () -> Math.cbrt(27));
        for (String text : new String[] {"+7", "-0", "", "-", "1 ", "128", "2147483648", "-2147483648", "0x1F", "010", "٤٢", null}) {
            show(() -> Integer.parseInt(text), () -> Long.parseLong(text, 16), () -> Byte.parseByte(text),
                () -> Short.valueOf(text), () -> text == null ? 0 : Integer.decode(text), () -> Boolean.valueOf(text));
        }
        show(() -> Integer.valueOf(127) == Integer.valueOf(127), () -> Long.valueOf(-128) == Long.valueOf(-128),
            () -> Character.valueOf('a') == Character.valueOf('a'), () -> Double.valueOf(0).equals(-0.0),
            () -> Float.valueOf(Float.NaN).equals(Float.NaN), () -> Integer.valueOf(1).equals(1L), () -> Boolean.TRUE.hashCode(),
            () -> random.nextInt(0), () -> random.nextInt(3, 9), () -> random.nextLong(1000), () -> random.nextDouble(5));
    }
}
