package java.lang;

public final class Short extends Number implements Comparable<Short> {

  public static final short MIN_VALUE = -32768;
  public static final short MAX_VALUE = 32767;
  public static final int SIZE = 16;
  public static final int BYTES = 2;

  public static final Class<Short> TYPE = (Class<Short>) Class.getPrimitiveClass("short");

  private final short value;

  /** A class of its own, so that only a program that boxes pays for it. */
  private static final class Cache {

    static final Short[] BOXES = new Short[256];

    static {
      for (int i = 0; i < 256; i++) BOXES[i] = new Short((short) (i - 128));
    }
  }

  public Short(short value) {
    this.value = value;
  }

  public Short(String text) {
    value = parseShort(text);
  }

  public static Short valueOf(short value) {
    return value >= -128 && value <= 127 ? Cache.BOXES[value + 128] : new Short(value);
  }

  public static Short valueOf(String text) {
    return valueOf(parseShort(text));
  }

  public static Short valueOf(String text, int radix) {
    return valueOf(parseShort(text, radix));
  }

  public static short parseShort(String text) {
    return parseShort(text, 10);
  }

  public byte byteValue() {
    return (byte) value;
  }

  public short shortValue() {
    return value;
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

  public int compareTo(Short other) {
    return compare(value, other.value);
  }

  public boolean equals(Object other) {
    return other instanceof Short && ((Short) other).value == value;
  }

  public static short parseShort(String text, int radix) {
    int parsed = Integer.parseInt(text, radix);
    if (parsed != (short) parsed) throw new NumberFormatException(
      "Value out of range. Value:\"" + text + "\" Radix:" + radix
    );
    return (short) parsed;
  }

  public static String toString(short value) {
    return Integer.toString(value);
  }

  public static int hashCode(short value) {
    return value;
  }

  public static int compare(short a, short b) {
    return a - b;
  }

  public static int compareUnsigned(short a, short b) {
    return toUnsignedInt(a) - toUnsignedInt(b);
  }

  public static int toUnsignedInt(short value) {
    return value & 0xffff;
  }

  public static long toUnsignedLong(short value) {
    return toUnsignedInt(value);
  }

  public static short reverseBytes(short value) {
    return (short) ((value << 8) | ((value >> 8) & 0xff));
  }
}
