package java.lang;

public final class Long extends Number implements Comparable<Long> {

  public static final long MIN_VALUE = 0x8000000000000000L;
  public static final long MAX_VALUE = 0x7fffffffffffffffL;
  public static final int SIZE = 64;
  public static final int BYTES = 8;

  public static final Class<Long> TYPE = (Class<Long>) Class.getPrimitiveClass("long");

  private final long value;

  /** A class of its own, so that only a program that boxes pays for it. */
  private static final class Cache {

    static final Long[] BOXES = new Long[256];

    static {
      for (int i = 0; i < 256; i++) BOXES[i] = new Long(i - 128);
    }
  }

  public Long(long value) {
    this.value = value;
  }

  public Long(String text) {
    value = parseLong(text);
  }

  public static Long valueOf(long value) {
    return value >= -128 && value <= 127 ? Cache.BOXES[(int) value + 128] : new Long(value);
  }

  public static Long valueOf(String text) {
    return valueOf(parseLong(text));
  }

  public static Long valueOf(String text, int radix) {
    return valueOf(parseLong(text, radix));
  }

  public static long parseLong(String text) {
    return parseLong(text, 10);
  }

  public byte byteValue() {
    return (byte) value;
  }

  public short shortValue() {
    return (short) value;
  }

  public int intValue() {
    return (int) value;
  }

  public long longValue() {
    return value;
  }

  public float floatValue() {
    return value;
  }

  public double doubleValue() {
    return value;
  }

  public String toString() {
    return toString(value);
  }

  public int hashCode() {
    return hashCode(value);
  }

  public int compareTo(Long other) {
    return compare(value, other.value);
  }

  public boolean equals(Object other) {
    return other instanceof Long && ((Long) other).value == value;
  }

  public static long sum(long a, long b) {
    return a + b;
  }

  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  public static int compare(long a, long b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  public static int compareUnsigned(long a, long b) {
    return compare(a + MIN_VALUE, b + MIN_VALUE);
  }

  public static int signum(long value) {
    return compare(value, 0);
  }

  public static native int bitCount(long value);

  public static native int numberOfLeadingZeros(long value);

  public static native int numberOfTrailingZeros(long value);

  public static long highestOneBit(long value) {
    return value & (MIN_VALUE >>> numberOfLeadingZeros(value));
  }

  public static long lowestOneBit(long value) {
    return value & -value;
  }

  public static long rotateLeft(long value, int distance) {
    return (value << distance) | (value >>> -distance);
  }

  public static long rotateRight(long value, int distance) {
    return (value >>> distance) | (value << -distance);
  }

  public static String toHexString(long value) {
    return toUnsignedString(value, 16);
  }

  public static String toOctalString(long value) {
    return toUnsignedString(value, 8);
  }

  public static String toBinaryString(long value) {
    return toUnsignedString(value, 2);
  }

  public static String toUnsignedString(long value) {
    return toUnsignedString(value, 10);
  }

  public static String toString(long value) {
    char[] chars = new char[Digits.length(value)];
    Digits.write(value, chars, chars.length);
    return new String(chars, true);
  }

  public static Long decode(String text) {
    return valueOf(Digits.decode(text, MIN_VALUE));
  }

  public static int hashCode(long value) {
    return (int) (value ^ (value >>> 32));
  }

  public static long parseLong(String text, int radix) {
    return Digits.parse(text, radix, MIN_VALUE);
  }

  public static long parseUnsignedLong(String text) {
    return parseUnsignedLong(text, 10);
  }

  public static long parseUnsignedLong(String text, int radix) {
    return Digits.parseUnsigned(text, radix);
  }

  public static String toString(long value, int radix) {
    return value < 0 ? "-".concat(toUnsignedString(-value, radix)) : toUnsignedString(value, radix);
  }

  public static String toUnsignedString(long value, int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) radix = 10;
    char[] chars = new char[SIZE];
    int start = SIZE;
    do {
      long rest = divideUnsigned(value, radix);
      chars[--start] = Character.forDigit((int) (value - rest * radix), radix);
      value = rest;
    } while (value != 0);
    return new String(chars, start, SIZE - start);
  }

  public static long divideUnsigned(long dividend, long divisor) {
    if (divisor < 0) return compareUnsigned(dividend, divisor) < 0 ? 0 : 1;
    if (dividend >= 0) return dividend / divisor;
    // Halving makes the dividend positive, and leaves the quotient at most one too small.
    long quotient = ((dividend >>> 1) / divisor) << 1;
    return compareUnsigned(dividend - quotient * divisor, divisor) < 0 ? quotient : quotient + 1;
  }

  public static long remainderUnsigned(long dividend, long divisor) {
    return dividend - divideUnsigned(dividend, divisor) * divisor;
  }

  public static long reverse(long value) {
    return ((long) Integer.reverse((int) value) << 32) | (Integer.reverse((int) (value >>> 32)) & 0xffffffffL);
  }

  public static long reverseBytes(long value) {
    return (
      ((long) Integer.reverseBytes((int) value) << 32) | (Integer.reverseBytes((int) (value >>> 32)) & 0xffffffffL)
    );
  }
}
