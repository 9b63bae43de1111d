package cortado.internal;

/** The digits that {@code Double.toString} gives for a finite magnitude, to be rounded once, half up. */
final class Decimal {

  /** Starts with a zero, which takes the carry of a rounding. */
  private final char[] digits;
  /** How many digits come before the point. */
  private final int point;

  Decimal(double magnitude) {
    String text = Double.toString(magnitude);
    int mark = text.indexOf('E');
    digits = "0".concat(mark < 0 ? text : text.substring(0, mark)).replace(".", "").toCharArray();
    point = 1 + text.indexOf('.') + (mark < 0 ? 0 : Integer.parseInt(text.substring(mark + 1)));
  }

  String fixed(int decimals) {
    roundAt(point + decimals);
    return write(Math.min(firstSignificant(), point - 1), point, decimals).toString();
  }

  String scientific(int decimals) {
    roundAt(firstSignificant() + 1 + decimals);
    int first = firstSignificant();
    int exponent = point - 1 - first;
    StringBuilder text = write(first, first + 1, decimals).append(exponent < 0 ? "e-" : "e+");
    return text.append(Math.abs(exponent) < 10 ? "0" : "").append(Math.abs(exponent)).toString();
  }

  /** Fixed if, once rounded to so many significant digits, it is neither tiny nor too large for them. */
  String general(int precision) {
    int significant = Math.max(precision, 1);
    roundAt(firstSignificant() + significant);
    int exponent = point - 1 - firstSignificant();
    return exponent >= -4 && exponent < significant ? fixed(significant - 1 - exponent) : scientific(significant - 1);
  }

  /** For zero, the place of the units. */
  private int firstSignificant() {
    for (int at = 0; at < digits.length; at++) if (digits[at] != '0') return at;
    return point - 1;
  }

  private void roundAt(int end) {
    if (digitAt(end) < '5') return;
    for (int at = end; at < digits.length; at++) digits[at] = '0';
    int at = end - 1;
    while (digits[at] == '9') digits[at--] = '0';
    digits[at]++;
  }

  private StringBuilder write(int start, int wholeEnd, int decimals) {
    StringBuilder text = new StringBuilder();
    for (int at = start; at < wholeEnd + decimals; at++) text.append(at == wholeEnd ? "." : "").append(digitAt(at));
    return text;
  }

  private char digitAt(int index) {
    return index >= 0 && index < digits.length ? digits[index] : '0';
  }
}
