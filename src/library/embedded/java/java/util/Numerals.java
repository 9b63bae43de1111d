package java.util;

/** The numbers that a Scanner reads. Each method gives the text for a parser of java.lang, or null for no number. */
final class Numerals {

  private Numerals() {}

  static String whole(String token, int radix) {
    int start = afterSign(token, 0);
    int end = afterGroups(token, start, radix);
    return end > start && end == token.length() ? token.replace(",", "") : null;
  }

  static String decimal(String token) {
    int start = afterSign(token, 0);
    String magnitude = token.substring(start);
    if (magnitude.equals("NaN") || magnitude.equals("Infinity")) return token;
    if (magnitude.equals("\u221e")) return token.substring(0, start).concat("Infinity");
    boolean isHex = magnitude.startsWith("0x") || magnitude.startsWith("0X");
    int end = isHex ? afterDigits(token, start + 2, 16) : afterGroups(token, start, 10);
    boolean hasDigits = end > start && !isHex;
    if (token.startsWith(".", end)) {
      int fraction = end + 1;
      end = afterDigits(token, fraction, isHex ? 16 : 10);
      hasDigits |= end > fraction;
    }
    if (end < token.length() && Character.toLowerCase(token.charAt(end)) == (isHex ? 'p' : 'e')) {
      int exponent = afterSign(token, end + 1);
      end = afterDigits(token, exponent, 10);
      if (end == exponent) return null;
    } else if (isHex) {
      return null;
    }
    return hasDigits && end == token.length() ? plain(token) : null;
  }

  /** With ASCII's digits and no commas. */
  private static String plain(String token) {
    StringBuilder text = new StringBuilder(token.length());
    for (char c : token.toCharArray()) if (c != ',') text.append(c < 128 ? c : (char) ('0' + Character.digit(c, 10)));
    return text.toString();
  }

  private static int afterSign(String token, int at) {
    return at < token.length() && (token.charAt(at) == '-' || token.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String token, int at, int radix) {
    while (at < token.length() && Character.digit(token.charAt(at), radix) >= 0) at++;
    return at;
  }

  /** Digits, which commas may part into threes. */
  private static int afterGroups(String token, int start, int radix) {
    int end = afterDigits(token, start, radix);
    if (end == start || end > start + 3 || token.charAt(start) == '0') return end;
    while (token.startsWith(",", end) && afterDigits(token, end + 1, radix) == end + 4) end += 4;
    return end;
  }
}
