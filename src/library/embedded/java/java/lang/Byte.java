package java.lang;

public final class Byte extends Number implements Comparable<Byte> {

  public static final byte MIN_VALUE = -128;
  public static final byte MAX_VALUE = 127;
  public static final int SIZE = 8;
  public static final int BYTES = 1;

  public static final Class<Byte> TYPE = (Class<Byte>) Class.getPrimitiveClass("byte");

  private final byte value;

  /** A class of its own, so that only a program that boxes pays for it. */
  private static final class Cache {

    static final Byte[] BOXES = new Byte[256];

    static {
      for (int i = 0; i < 256; i++) BOXES[i] = new Byte((byte) (i - 128));
    }
  }

  public Byte(byte value) {
    this.value = value;
  }

  public Byte(String text) {
    value = parseByte(text);
  }

  public static Byte valueOf(byte value) {
    return Cache.BOXES[value + 128];
  }

  public static Byte valueOf(String text) {
    return valueOf(parseByte(text));
  }

  public static Byte valueOf(String text, int radix) {
    return valueOf(parseByte(text, radix));
  }

  public static byte parseByte(String text) {
    return parseByte(text, 10);
  }

  public byte byteValue() {
    return value;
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

  public int compareTo(Byte other) {
    return compare(value, other.value);
  }

  public boolean equals(Object other) {
    return other instanceof Byte && ((Byte) other).value == value;
  }

  public static byte parseByte(String text, int radix) {
    int parsed = Integer.parseInt(text, radix);
    if (parsed != (byte) parsed) throw new NumberFormatException(
      "Value out of range. Value:\"" + text + "\" Radix:" + radix
    );
    return (byte) parsed;
  }

  public static String toString(byte value) {
    return Integer.toString(value);
  }

  public static int hashCode(byte value) {
    return value;
  }

  public static int compare(byte a, byte b) {
    return a - b;
  }

  public static int compareUnsigned(byte a, byte b) {
    return toUnsignedInt(a) - toUnsignedInt(b);
  }

  public static int toUnsignedInt(byte value) {
    return value & 0xff;
  }

  public static long toUnsignedLong(byte value) {
    return toUnsignedInt(value);
  }
}
