package java.lang;

import java.io.Serializable;

/** ASCII is answered here. The rest of Unicode comes from the tables of the JavaScript engine. */
public final class Character implements Serializable, Comparable<Character> {

  public static final int MIN_RADIX = 2;
  public static final int MAX_RADIX = 36;
  public static final char MIN_VALUE = 0;
  public static final char MAX_VALUE = 0xffff;
  public static final int MAX_CODE_POINT = 0x10ffff;
  public static final int SIZE = 16;
  public static final int BYTES = 2;
  public static final byte TITLECASE_LETTER = 3;
  public static final Class<Character> TYPE = (Class<Character>) Class.getPrimitiveClass("char");

  // Sets of general categories, a bit for each number that getType gives.
  private static final int LETTERS = 0x3e;
  private static final int MARKS = (1 << 6) | (1 << 8);
  private static final int DIGITS = 1 << 9;
  private static final int LETTER_NUMBERS = 1 << 10;
  private static final int SEPARATORS = 7 << 12;
  private static final int FORMATS = 1 << 16;
  private static final int CONNECTORS_AND_CURRENCIES = (1 << 23) | (1 << 26);

  private final char value;

  private static final class Cache {

    static final Character[] BOXES = new Character[128];

    static {
      for (char c = 0; c < 128; c++) BOXES[c] = new Character(c);
    }
  }

  public Character(char value) {
    this.value = value;
  }

  public static Character valueOf(char c) {
    return c < 128 ? Cache.BOXES[c] : new Character(c);
  }

  public char charValue() {
    return value;
  }

  public int hashCode() {
    return value;
  }

  public static int hashCode(char c) {
    return c;
  }

  public boolean equals(Object other) {
    return other instanceof Character && ((Character) other).value == value;
  }

  public int compareTo(Character other) {
    return value - other.value;
  }

  public static int compare(char a, char b) {
    return a - b;
  }

  public String toString() {
    return String.valueOf(value);
  }

  public static String toString(char c) {
    return String.valueOf(c);
  }

  public static String toString(int codePoint) {
    return new String(toChars(codePoint), true);
  }

  public static native int getType(int c);

  public static int getType(char c) {
    return getType((int) c);
  }

  public static boolean isDigit(int c) {
    return c < 128 ? c >= '0' && c <= '9' : isIn(DIGITS, c);
  }

  public static boolean isDigit(char c) {
    return isDigit((int) c);
  }

  public static boolean isLetter(int c) {
    return c < 128 ? (c | 32) >= 'a' && (c | 32) <= 'z' : isIn(LETTERS, c);
  }

  public static boolean isLetter(char c) {
    return isLetter((int) c);
  }

  public static boolean isLetterOrDigit(int c) {
    return isLetter(c) || isDigit(c);
  }

  public static boolean isLetterOrDigit(char c) {
    return isLetterOrDigit((int) c);
  }

  public static boolean isAlphabetic(int c) {
    return c < 128 ? isLetter(c) : isUnicodeAlphabetic(c);
  }

  public static boolean isUpperCase(int c) {
    return c < 128 ? c >= 'A' && c <= 'Z' : isUnicodeUpperCase(c);
  }

  public static boolean isUpperCase(char c) {
    return isUpperCase((int) c);
  }

  public static boolean isLowerCase(int c) {
    return c < 128 ? c >= 'a' && c <= 'z' : isUnicodeLowerCase(c);
  }

  public static boolean isLowerCase(char c) {
    return isLowerCase((int) c);
  }

  public static int toUpperCase(int c) {
    return c >= 128 ? toUnicodeUpperCase(c) : c >= 'a' && c <= 'z' ? c - 32 : c;
  }

  public static char toTitleCase(char c) {
    return (char) toTitleCase((int) c);
  }

  public static int toTitleCase(int c) {
    return c < 0x80 ? toUpperCase(c) : toUnicodeTitleCase(c);
  }

  public static boolean isTitleCase(char c) {
    return isTitleCase((int) c);
  }

  public static boolean isTitleCase(int c) {
    return c >= 0x80 && getType(c) == TITLECASE_LETTER;
  }

  public static char toUpperCase(char c) {
    return (char) toUpperCase((int) c);
  }

  public static int toLowerCase(int c) {
    return c >= 128 ? toUnicodeLowerCase(c) : c >= 'A' && c <= 'Z' ? c + 32 : c;
  }

  public static char toLowerCase(char c) {
    return (char) toLowerCase((int) c);
  }

  public static boolean isSpaceChar(int c) {
    return c < 128 ? c == ' ' : isIn(SEPARATORS, c);
  }

  public static boolean isSpaceChar(char c) {
    return isSpaceChar((int) c);
  }

  public static boolean isWhitespace(int c) {
    if (c < 128) return (c >= '\t' && c <= '\r') || (c >= 0x1c && c <= ' ');
    boolean noBreak = c == 0xa0 || c == 0x2007 || c == 0x202f;
    return !noBreak && isSpaceChar(c);
  }

  public static boolean isWhitespace(char c) {
    return isWhitespace((int) c);
  }

  public static boolean isISOControl(int c) {
    return (c >= 0 && c < ' ') || (c >= 0x7f && c < 0xa0);
  }

  public static boolean isISOControl(char c) {
    return isISOControl((int) c);
  }

  public static boolean isJavaIdentifierStart(int c) {
    return isLetter(c) || isIn(LETTER_NUMBERS | CONNECTORS_AND_CURRENCIES, c);
  }

  public static boolean isJavaIdentifierStart(char c) {
    return isJavaIdentifierStart((int) c);
  }

  public static boolean isJavaIdentifierPart(int c) {
    return isJavaIdentifierStart(c) || isIn(DIGITS | MARKS | FORMATS, c) || (isISOControl(c) && !isWhitespace(c));
  }

  public static boolean isJavaIdentifierPart(char c) {
    return isJavaIdentifierPart((int) c);
  }

  public static int digit(int c, int radix) {
    int digit = c >= '0' && c <= '9' ? c - '0' : otherDigit(c);
    return digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? digit : -1;
  }

  public static int digit(char c, int radix) {
    return digit((int) c, radix);
  }

  private static int otherDigit(int c) {
    boolean fullWidth = c >= 0xff21 && c <= 0xff5a;
    int letter = (fullWidth ? c - 0xfee0 : c) | 32;
    if (letter >= 'a' && letter <= 'z') return letter - 'a' + 10;
    if (!isDigit(c)) return -1;
    // Unicode keeps decimal digits in runs of ten, from zero up.
    int zero = c;
    while (isDigit(zero - 1)) zero--;
    return (c - zero) % 10;
  }

  public static int getNumericValue(int c) {
    int digit = digit(c, MAX_RADIX);
    if (digit >= 0 || c < 128) return digit;
    int otherNumbers = 1 << 11;
    if (!isIn(LETTER_NUMBERS | otherNumbers, c)) return -1;
    throw new UnsupportedOperationException(
      "The embedded library knows the numeric values of digits and Latin letters only"
    );
  }

  public static int getNumericValue(char c) {
    return getNumericValue((int) c);
  }

  public static char forDigit(int digit, int radix) {
    if (digit < 0 || digit >= radix || radix < MIN_RADIX || radix > MAX_RADIX) return 0;
    return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
  }

  public static boolean isSurrogate(char c) {
    return (c & 0xf800) == 0xd800;
  }

  public static boolean isHighSurrogate(char c) {
    return (c & 0xfc00) == 0xd800;
  }

  public static boolean isLowSurrogate(char c) {
    return (c & 0xfc00) == 0xdc00;
  }

  public static boolean isSurrogatePair(char high, char low) {
    return isHighSurrogate(high) && isLowSurrogate(low);
  }

  public static boolean isValidCodePoint(int c) {
    return c >= 0 && c <= MAX_CODE_POINT;
  }

  public static boolean isBmpCodePoint(int c) {
    return c >>> 16 == 0;
  }

  public static boolean isSupplementaryCodePoint(int c) {
    return c > MAX_VALUE && c <= MAX_CODE_POINT;
  }

  public static int charCount(int c) {
    return c > MAX_VALUE ? 2 : 1;
  }

  public static int toCodePoint(char high, char low) {
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
  }

  public static char highSurrogate(int c) {
    return (char) (0xd800 + ((c - 0x10000) >> 10));
  }

  public static char lowSurrogate(int c) {
    return (char) (0xdc00 + (c & 0x3ff));
  }

  public static char[] toChars(int c) {
    if (!isValidCodePoint(c)) throw new IllegalArgumentException(
      "Not a valid Unicode code point: 0x" + Integer.toHexString(c).toUpperCase()
    );
    return isBmpCodePoint(c) ? new char[] { (char) c } : new char[] { highSurrogate(c), lowSurrogate(c) };
  }

  public static int codePointAt(CharSequence text, int index) {
    char c = text.charAt(index);
    boolean paired = isHighSurrogate(c) && index + 1 < text.length() && isLowSurrogate(text.charAt(index + 1));
    return paired ? toCodePoint(c, text.charAt(index + 1)) : c;
  }

  public static int codePointBefore(CharSequence text, int index) {
    char c = text.charAt(index - 1);
    boolean paired = index > 1 && isSurrogatePair(text.charAt(index - 2), c);
    return paired ? toCodePoint(text.charAt(index - 2), c) : c;
  }

  public static char reverseBytes(char c) {
    return (char) ((c << 8) | (c >> 8));
  }

  private static boolean isIn(int categories, int c) {
    return ((categories >> getType(c)) & 1) != 0;
  }

  private static native boolean isUnicodeAlphabetic(int c);

  private static native boolean isUnicodeUpperCase(int c);

  private static native boolean isUnicodeLowerCase(int c);

  private static native int toUnicodeUpperCase(int c);

  private static native int toUnicodeLowerCase(int c);

  private static native int toUnicodeTitleCase(int c);
}
