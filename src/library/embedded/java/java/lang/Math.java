package java.lang;

import java.util.Random;

public final class Math {

  public static final double E = 2.718281828459045;
  public static final double PI = 3.141592653589793;

  private Math() {}

  public static native double sqrt(double x);

  public static native double floor(double x);

  public static native double ceil(double x);

  public static native double rint(double x);

  public static native double sin(double x);

  public static native double cos(double x);

  public static native double tan(double x);

  public static native double asin(double x);

  public static native double acos(double x);

  public static native double atan(double x);

  public static native double atan2(double y, double x);

  public static native double sinh(double x);

  public static native double cosh(double x);

  public static native double tanh(double x);

  public static native double exp(double x);

  public static native double expm1(double x);

  public static native double log(double x);

  public static native double log10(double x);

  public static native double log1p(double x);

  public static native double pow(double base, double exponent);

  public static native double cbrt(double x);

  public static native double hypot(double x, double y);

  public static native double fma(double a, double b, double c);

  public static native float fma(float a, float b, float c);

  public static native float abs(float x);

  public static native double abs(double x);

  public static native float min(float a, float b);

  public static native double min(double a, double b);

  public static native float max(float a, float b);

  public static native double max(double a, double b);

  public static int abs(int x) {
    return x < 0 ? -x : x;
  }

  public static long abs(long x) {
    return x < 0 ? -x : x;
  }

  public static int min(int a, int b) {
    return a < b ? a : b;
  }

  public static long min(long a, long b) {
    return a < b ? a : b;
  }

  public static int max(int a, int b) {
    return a > b ? a : b;
  }

  public static long max(long a, long b) {
    return a > b ? a : b;
  }

  public static int clamp(long x, int min, int max) {
    return (int) clamp(x, (long) min, (long) max);
  }

  public static long clamp(long x, long min, long max) {
    if (min > max) throw new IllegalArgumentException(min + " > " + max);
    return min(max, max(x, min));
  }

  public static double clamp(double x, double min, double max) {
    if (min != min || max != max) throw new IllegalArgumentException(min != min ? "min is NaN" : "max is NaN");
    if (Double.compare(min, max) > 0) throw new IllegalArgumentException(min + " > " + max);
    return min(max, max(x, min));
  }

  public static double toRadians(double degrees) {
    return degrees * (PI / 180);
  }

  public static double toDegrees(double radians) {
    return radians * (180 / PI);
  }

  /** Adding a half first would round twice. The difference from the floor is exact wherever it decides. */
  public static long round(double x) {
    double below = floor(x);
    return (long) (x - below >= 0.5 ? below + 1 : below);
  }

  public static int round(float x) {
    return (int) floor(x + 0.5);
  }

  public static double signum(double x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
  }

  public static float signum(float x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
  }

  public static double copySign(double magnitude, double sign) {
    return Double.doubleToRawLongBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
  }

  public static float copySign(float magnitude, float sign) {
    return Float.floatToRawIntBits(sign) < 0 ? -abs(magnitude) : abs(magnitude);
  }

  public static int getExponent(double x) {
    return ((int) (Double.doubleToRawLongBits(x) >> 52) & 0x7ff) - 1023;
  }

  public static int getExponent(float x) {
    return ((Float.floatToRawIntBits(x) >> 23) & 0xff) - 127;
  }

  public static double ulp(double x) {
    return Double.isFinite(x) ? scalb(1.0, max(getExponent(x), -1022) - 52) : abs(x);
  }

  public static float ulp(float x) {
    return Float.isFinite(x) ? scalb(1f, max(getExponent(x), -126) - 23) : abs(x);
  }

  public static double nextUp(double x) {
    if (!(x < Double.POSITIVE_INFINITY)) return x;
    return x == 0 ? Double.MIN_VALUE : Double.longBitsToDouble(Double.doubleToRawLongBits(x) + (x > 0 ? 1 : -1));
  }

  public static float nextUp(float x) {
    if (!(x < Float.POSITIVE_INFINITY)) return x;
    return x == 0 ? Float.MIN_VALUE : Float.intBitsToFloat(Float.floatToRawIntBits(x) + (x > 0 ? 1 : -1));
  }

  public static double nextDown(double x) {
    return -nextUp(-x);
  }

  public static float nextDown(float x) {
    return -nextUp(-x);
  }

  public static double nextAfter(double x, double towards) {
    return x < towards ? nextUp(x) : x > towards ? nextDown(x) : x == towards ? towards : Double.NaN;
  }

  public static float nextAfter(float x, double towards) {
    return x < towards ? nextUp(x) : x > towards ? nextDown(x) : x == towards ? (float) towards : Float.NaN;
  }

  /** The odd step comes first, so that only one step can round. */
  public static double scalb(double x, int scale) {
    scale = max(-2200, min(scale, 2200));
    x *= powerOfTwo(scale % 512);
    for (int steps = abs(scale / 512); steps > 0; steps--) x *= powerOfTwo(scale < 0 ? -512 : 512);
    return x;
  }

  public static float scalb(float x, int scale) {
    return (float) (x * powerOfTwo(max(-300, min(scale, 300))));
  }

  public static double IEEEremainder(double x, double y) {
    double divisor = abs(y);
    // Reducing by twice the divisor keeps the quotient's parity, which breaks ties.
    double rest = abs(x % (divisor * 2));
    boolean odd = rest >= divisor;
    if (odd) rest -= divisor;
    if (rest > divisor - rest || (odd && rest == divisor - rest)) rest -= divisor;
    return rest * copySign(1.0, x);
  }

  public static double random() {
    return Generator.RANDOM.nextDouble();
  }

  private static final class Generator {

    static final Random RANDOM = new Random();
  }

  public static int floorDiv(int a, int b) {
    return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
  }

  public static long floorDiv(long a, long b) {
    return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
  }

  public static long floorDiv(long a, int b) {
    return floorDiv(a, (long) b);
  }

  public static int floorMod(int a, int b) {
    int rest = a % b;
    return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
  }

  public static long floorMod(long a, long b) {
    long rest = a % b;
    return rest != 0 && (rest ^ b) < 0 ? rest + b : rest;
  }

  public static int floorMod(long a, int b) {
    return (int) floorMod(a, (long) b);
  }

  public static int ceilDiv(int a, int b) {
    return (a ^ b) >= 0 && a % b != 0 ? a / b + 1 : a / b;
  }

  public static long ceilDiv(long a, long b) {
    return (a ^ b) >= 0 && a % b != 0 ? a / b + 1 : a / b;
  }

  public static long ceilDiv(long a, int b) {
    return ceilDiv(a, (long) b);
  }

  public static int toIntExact(long x) {
    if ((int) x != x) throw new ArithmeticException("integer overflow");
    return (int) x;
  }

  public static int addExact(int a, int b) {
    return toIntExact((long) a + b);
  }

  public static int subtractExact(int a, int b) {
    return toIntExact((long) a - b);
  }

  public static int multiplyExact(int a, int b) {
    return toIntExact((long) a * b);
  }

  public static long addExact(long a, long b) {
    long sum = a + b;
    return exact(sum, (sum < a) == (b < 0));
  }

  public static long subtractExact(long a, long b) {
    long difference = a - b;
    return exact(difference, (difference > a) == (b < 0));
  }

  public static long multiplyExact(long a, long b) {
    long product = a * b;
    return exact(product, multiplyHigh(a, b) == product >> 63);
  }

  public static long multiplyExact(long a, int b) {
    return multiplyExact(a, (long) b);
  }

  public static int incrementExact(int x) {
    return addExact(x, 1);
  }

  public static long incrementExact(long x) {
    return addExact(x, 1);
  }

  public static int decrementExact(int x) {
    return addExact(x, -1);
  }

  public static long decrementExact(long x) {
    return addExact(x, -1);
  }

  public static int negateExact(int x) {
    return subtractExact(0, x);
  }

  public static long negateExact(long x) {
    return subtractExact(0, x);
  }

  public static int absExact(int x) {
    if (x == Integer.MIN_VALUE) throw new ArithmeticException(
      "Overflow to represent absolute value of Integer.MIN_VALUE"
    );
    return abs(x);
  }

  public static long absExact(long x) {
    if (x == Long.MIN_VALUE) throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
    return abs(x);
  }

  public static long multiplyFull(int a, int b) {
    return (long) a * b;
  }

  public static long multiplyHigh(long a, long b) {
    long aLow = a & 0xffffffffL;
    long bLow = b & 0xffffffffL;
    long cross = (a >> 32) * bLow + ((aLow * bLow) >>> 32);
    long otherCross = aLow * (b >> 32) + (cross & 0xffffffffL);
    return (a >> 32) * (b >> 32) + (cross >> 32) + (otherCross >> 32);
  }

  private static long exact(long result, boolean fits) {
    if (!fits) throw new ArithmeticException("long overflow");
    return result;
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((exponent + 1023L) << 52);
  }
}
