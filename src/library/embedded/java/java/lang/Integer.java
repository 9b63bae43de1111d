package java.lang;

public final class Integer extends Number implements Comparable<Integer> {

  public static final int MIN_VALUE = 0x80000000;
  public static final int MAX_VALUE = 0x7fffffff;
  public static final int SIZE = 32;
  public static final int BYTES = 4;

  public static final Class<Integer> TYPE = (Class<Integer>) Class.getPrimitiveClass("int");

  private final int value;

  /** A class of its own, so that only a program that boxes pays for it. */
  private static final class Cache {

    static final Integer[] BOXES = new Integer[256];

    static {
      for (int i = 0; i < 256; i++) BOXES[i] = new Integer(i - 128);
    }
  }

  public Integer(int value) {
    this.value = value;
  }

  public Integer(String text) {
    value = parseInt(text);
  }

  public static Integer valueOf(int value) {
    return value >= -128 && value <= 127 ? Cache.BOXES[value + 128] : new Integer(value);
  }

  public static Integer valueOf(String text) {
    return valueOf(parseInt(text));
  }

  public static Integer valueOf(String text, int radix) {
    return valueOf(parseInt(text, radix));
  }

  public static int parseInt(String text) {
    return parseInt(text, 10);
  }

  public byte byteValue() {
    return (byte) value;
  }

  public short shortValue() {
    return (short) value;
  }

  public int intValue() {
    return value;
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
    return value;
  }

  public int compareTo(Integer other) {
    return compare(value, other.value);
  }

  public boolean equals(Object other) {
    return other instanceof Integer && ((Integer) other).value == value;
  }

  public static int sum(int a, int b) {
    return a + b;
  }

  public static int max(int a, int b) {
    return Math.max(a, b);
  }

  public static int min(int a, int b) {
    return Math.min(a, b);
  }

  public static int compare(int a, int b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  public static int compareUnsigned(int a, int b) {
    return compare(a + MIN_VALUE, b + MIN_VALUE);
  }

  public static int signum(int value) {
    return compare(value, 0);
  }

  public static native int bitCount(int value);

  public static native int numberOfLeadingZeros(int value);

  public static native int numberOfTrailingZeros(int value);

  public static int highestOneBit(int value) {
    return value & (MIN_VALUE >>> numberOfLeadingZeros(value));
  }

  public static int lowestOneBit(int value) {
    return value & -value;
  }

  public static int rotateLeft(int value, int distance) {
    return (value << distance) | (value >>> -distance);
  }

  public static int rotateRight(int value, int distance) {
    return (value >>> distance) | (value << -distance);
  }

  public static String toHexString(int value) {
    return toUnsignedString(value, 16);
  }

  public static String toOctalString(int value) {
    return toUnsignedString(value, 8);
  }

  public static String toBinaryString(int value) {
    return toUnsignedString(value, 2);
  }

  public static String toUnsignedString(int value) {
    return toUnsignedString(value, 10);
  }

  public static String toString(int value) {
    char[] chars = new char[Digits.length(value)];
    Digits.write(value, chars, chars.length);
    return new String(chars, true);
  }

  public static Integer decode(String text) {
    return valueOf((int) Digits.decode(text, MIN_VALUE));
  }

  public static int hashCode(int value) {
    return value;
  }

  public static int parseInt(String text, int radix) {
    return (int) Digits.parse(text, radix, MIN_VALUE);
  }

  public static int parseUnsignedInt(String text) {
    return parseUnsignedInt(text, 10);
  }

  public static int parseUnsignedInt(String text, int radix) {
    long parsed = Long.parseUnsignedLong(text, radix);
    if (parsed >>> 32 != 0) throw Digits.pastUnsignedRange(text, "int");
    return (int) parsed;
  }

  public static Integer getInteger(String property) {
    return getInteger(property, null);
  }

  public static Integer getInteger(String property, int fallback) {
    return getInteger(property, valueOf(fallback));
  }

  public static Integer getInteger(String property, Integer fallback) {
    String text = property == null || property.isEmpty() ? null : System.getProperty(property);
    try {
      return text == null ? fallback : decode(text);
    } catch (NumberFormatException malformed) {
      return fallback;
    }
  }

  public static String toString(int value, int radix) {
    return Long.toString(value, radix);
  }

  public static String toUnsignedString(int value, int radix) {
    return Long.toString(toUnsignedLong(value), radix);
  }

  public static long toUnsignedLong(int value) {
    return value & 0xffffffffL;
  }

  public static int divideUnsigned(int dividend, int divisor) {
    return (int) (toUnsignedLong(dividend) / toUnsignedLong(divisor));
  }

  public static int remainderUnsigned(int dividend, int divisor) {
    return (int) (toUnsignedLong(dividend) % toUnsignedLong(divisor));
  }

  public static int reverseBytes(int value) {
    return rotateRight(value & 0x00ff00ff, 8) | rotateLeft(value & 0xff00ff00, 8);
  }

  public static int reverse(int value) {
    int bits = reverseBytes(value);
    bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits << 4) & 0xf0f0f0f0);
    bits = ((bits >>> 2) & 0x33333333) | ((bits << 2) & 0xcccccccc);
    return ((bits >>> 1) & 0x55555555) | ((bits << 1) & 0xaaaaaaaa);
  }
}
