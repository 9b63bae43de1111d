package java.lang;

public final class Float extends Number implements Comparable<Float> {

  public static final float POSITIVE_INFINITY = 1f / 0f;
  public static final float NEGATIVE_INFINITY = -1f / 0f;
  public static final float NaN = 0f / 0f;
  public static final float MAX_VALUE = 0x1.fffffep127f;
  public static final float MIN_NORMAL = 0x1p-126f;
  public static final float MIN_VALUE = 0x1p-149f;
  public static final int MAX_EXPONENT = 127;
  public static final int MIN_EXPONENT = -126;
  public static final int SIZE = 32;
  public static final int BYTES = 4;
  private static final int NAN_BITS = 0x7fc00000;
  public static final Class<Float> TYPE = (Class<Float>) Class.getPrimitiveClass("float");

  private final float value;

  public Float(float value) {
    this.value = value;
  }

  public Float(double value) {
    this.value = (float) value;
  }

  public Float(String text) {
    value = parseFloat(text);
  }

  public static Float valueOf(float value) {
    return new Float(value);
  }

  public static Float valueOf(String text) {
    return valueOf(parseFloat(text));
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
    return (long) value;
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

  public int compareTo(Float other) {
    return compare(value, other.value);
  }

  public boolean equals(Object other) {
    return other instanceof Float && compare(value, ((Float) other).value) == 0;
  }

  public static float sum(float a, float b) {
    return a + b;
  }

  public static float max(float a, float b) {
    return Math.max(a, b);
  }

  public static float min(float a, float b) {
    return Math.min(a, b);
  }

  public static native String toString(float value);

  public static float parseFloat(String text) {
    return parseTrimmed(text.trim());
  }

  private static native float parseTrimmed(String text);

  public static native int floatToRawIntBits(float value);

  public static native float intBitsToFloat(int bits);

  public static int floatToIntBits(float value) {
    return value != value ? NAN_BITS : floatToRawIntBits(value);
  }

  public static boolean isNaN(float value) {
    return value != value;
  }

  public static boolean isInfinite(float value) {
    return Math.abs(value) == POSITIVE_INFINITY;
  }

  public static boolean isFinite(float value) {
    return Math.abs(value) < POSITIVE_INFINITY;
  }

  public boolean isNaN() {
    return isNaN(value);
  }

  public boolean isInfinite() {
    return isInfinite(value);
  }

  public static int compare(float a, float b) {
    if (a < b) return -1;
    if (a > b) return 1;
    // The bits order what the operators cannot: -0.0 before 0.0, and NaN last.
    return Integer.compare(floatToIntBits(a), floatToIntBits(b));
  }

  public static int hashCode(float value) {
    return floatToIntBits(value);
  }
}
