package java.lang;

/** Whole numbers to and from text. Magnitudes are kept negative, because MIN_VALUE has no positive counterpart. */
final class Digits {

  private Digits() {}

  /** The number of characters in the decimal form, with its sign. */
  static int length(int value) {
    int length = value < 0 ? 2 : 1;
    for (int rest = value / 10; rest != 0; rest /= 10) length++;
    return length;
  }

  static int length(long value) {
    int length = value < 0 ? 2 : 1;
    for (long rest = value / 10; rest != 0; rest /= 10) length++;
    return length;
  }

  /** Writes the decimal form so that it stops just before {@code end}. */
  static void write(int value, char[] target, int end) {
    int rest = value < 0 ? value : -value;
    do {
      int next = rest / 10;
      target[--end] = (char) ('0' + next * 10 - rest);
      rest = next;
    } while (rest != 0);
    if (value < 0) target[end - 1] = '-';
  }

  static void write(long value, char[] target, int end) {
    long rest = value < 0 ? value : -value;
    do {
      long next = rest / 10;
      target[--end] = (char) ('0' + next * 10 - rest);
      rest = next;
    } while (rest != 0);
    if (value < 0) target[end - 1] = '-';
  }

  /** Parses a number of the two's complement type whose least value is {@code min}. */
  static long parse(String text, int radix, long min) {
    checkArguments(text, radix);
    int length = text.length();
    char sign = length > 1 ? text.charAt(0) : '0';
    long floor = sign == '-' ? min : min + 1;
    long floorBeforeDigit = floor / radix;
    long total = 0;
    for (int i = sign == '-' || sign == '+' ? 1 : 0; i < length; i++) {
      int digit = Character.digit(text.charAt(i), radix);
      if (digit < 0 || total < floorBeforeDigit || total * radix < floor + digit) throw malformed(text, radix);
      total = total * radix - digit;
    }
    return sign == '-' ? total : -total;
  }

  static long parseUnsigned(String text, int radix) {
    checkArguments(text, radix);
    if (text.charAt(0) == '-') throw new NumberFormatException(
      "Illegal leading minus sign on unsigned string " + text + "."
    );
    long total = 0;
    for (int i = text.length() > 1 && text.charAt(0) == '+' ? 1 : 0; i < text.length(); i++) {
      int digit = Character.digit(text.charAt(i), radix);
      if (digit < 0) throw malformed(text, radix);
      if (Long.compareUnsigned(total, Long.divideUnsigned(-1L - digit, radix)) > 0) throw pastUnsignedRange(
        text,
        "long"
      );
      total = total * radix + digit;
    }
    return total;
  }

  /** Parses a number whose prefix gives its radix. */
  static long decode(String text, long min) {
    if (text.isEmpty()) throw new NumberFormatException("Zero length string");
    boolean negative = text.charAt(0) == '-';
    String body = negative || text.charAt(0) == '+' ? text.substring(1) : text;
    int prefix = body.regionMatches(true, 0, "0x", 0, 2) ? 2 : body.startsWith("#") ? 1 : 0;
    int radix = prefix > 0 ? 16 : 10;
    if (prefix == 0 && body.length() > 1 && body.charAt(0) == '0') {
      prefix = 1;
      radix = 8;
    }
    String digits = body.substring(prefix);
    if (digits.startsWith("-") || digits.startsWith("+")) throw new NumberFormatException(
      "Sign character in wrong position"
    );
    return parse(negative ? "-".concat(digits) : digits, radix, min);
  }

  static NumberFormatException pastUnsignedRange(String text, String type) {
    return new NumberFormatException("String value " + text + " exceeds range of unsigned " + type + ".");
  }

  private static void checkArguments(String text, int radix) {
    if (text == null) throw new NumberFormatException("Cannot parse null string");
    if (radix < Character.MIN_RADIX) throw new NumberFormatException(
      "radix " + radix + " less than Character.MIN_RADIX"
    );
    if (radix > Character.MAX_RADIX) throw new NumberFormatException(
      "radix " + radix + " greater than Character.MAX_RADIX"
    );
    if (text.isEmpty()) throw malformed(text, radix);
  }

  private static NumberFormatException malformed(String text, int radix) {
    return new NumberFormatException("For input string: \"" + text + (radix == 10 ? "\"" : "\" under radix " + radix));
  }
}
