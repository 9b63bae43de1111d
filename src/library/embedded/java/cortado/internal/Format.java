package cortado.internal;

import java.util.IllegalFormatConversionException;
import java.util.MissingFormatArgumentException;
import java.util.UnknownFormatConversionException;

/** {@code String.format} for text, whole numbers and decimals, in the root locale. */
public final class Format {

  private static final String FLAGS = "-#+ 0,(<";
  private static final int NONE = -1;
  private static final int DEFAULT_DECIMALS = 6;

  private final String pattern;
  private final Object[] arguments;
  private final StringBuilder result = new StringBuilder();
  private int position;
  private int nextArgument;
  private int lastArgument = NONE;

  // The specifier that is being applied.
  private String specifier;
  private String flags;
  private int width;
  private int precision;
  private char conversion;

  private Format(String pattern, Object[] arguments) {
    this.pattern = pattern;
    this.arguments = arguments;
  }

  public static String apply(String pattern, Object[] arguments) {
    Format format = new Format(pattern, arguments);
    while (format.position < pattern.length()) {
      char c = pattern.charAt(format.position++);
      if (c == '%') format.applySpecifier();
      else format.result.append(c);
    }
    return format.result.toString();
  }

  private void applySpecifier() {
    int index = readSpecifier();
    String text;
    if (conversion == 'n' || conversion == '%') {
      accept(conversion == '%' ? "-" : "", false);
      text = conversion == '%' ? "%" : "\n";
    } else if ("bBhHsScCdoxXfeEgG".indexOf(conversion) >= 0) {
      text = convert(argument(index));
      if (conversion < 'a') text = text.toUpperCase();
    } else if ("aAtT".indexOf(conversion) >= 0) {
      throw unsupported();
    } else {
      throw new UnknownFormatConversionException(String.valueOf(conversion));
    }
    String padding = " ".repeat(Math.max(0, width - text.length()));
    result.append(has('-') ? text : padding).append(has('-') ? padding : text);
  }

  /** Gives the number of the argument that the specifier names, if it does. */
  private int readSpecifier() {
    int start = position;
    int index = readNumber();
    if (index == NONE || !skip('$')) {
      index = NONE;
      position = start;
    }
    int firstFlag = position;
    while (position < pattern.length() && FLAGS.indexOf(pattern.charAt(position)) >= 0) position++;
    flags = pattern.substring(firstFlag, position);
    width = readNumber();
    boolean hasPoint = skip('.');
    precision = hasPoint ? readNumber() : NONE;
    if (position == pattern.length() || (hasPoint && precision == NONE)) {
      throw new UnknownFormatConversionException(start == pattern.length() ? "%" : pattern.substring(start, start + 1));
    }
    conversion = pattern.charAt(position++);
    specifier = pattern.substring(start - 1, position);
    return index;
  }

  private int readNumber() {
    int start = position;
    while (position < pattern.length() && pattern.charAt(position) >= '0' && pattern.charAt(position) <= '9') position++;
    return position == start ? NONE : Integer.parseInt(pattern.substring(start, position));
  }

  private boolean skip(char c) {
    if (position == pattern.length() || pattern.charAt(position) != c) return false;
    position++;
    return true;
  }

  private Object argument(int index) {
    if (!has('<')) lastArgument = index == NONE ? nextArgument++ : index - 1;
    if (lastArgument < 0 || (arguments != null && lastArgument >= arguments.length)) {
      throw new MissingFormatArgumentException(specifier);
    }
    return arguments == null ? null : arguments[lastArgument];
  }

  private String convert(Object argument) {
    char kind = Character.toLowerCase(conversion);
    if (kind == 'b') return cut(String.valueOf(argument != null && !Boolean.FALSE.equals(argument)));
    if (kind == 's') return cut(String.valueOf(String.valueOf(argument)));
    if (kind == 'h') return cut(argument == null ? "null" : Integer.toHexString(argument.hashCode()));
    if (argument == null) return truncate("null");
    boolean isSmall = argument instanceof Integer || argument instanceof Short || argument instanceof Byte;
    if (kind == 'f' || kind == 'e' || kind == 'g') {
      if (argument instanceof Double || argument instanceof Float) return decimal(((Number) argument).doubleValue());
    } else if (kind == 'c') {
      accept("-", false);
      if (argument instanceof Character) return argument.toString();
      if (isSmall) return Character.toString(((Number) argument).intValue());
    } else if (isSmall || argument instanceof Long) {
      return kind == 'd' ? signed(((Number) argument).longValue()) : unsigned((Number) argument);
    }
    throw new IllegalFormatConversionException(kind, argument.getClass());
  }

  private String cut(String text) {
    accept("-", true);
    return truncate(text);
  }

  private String truncate(String text) {
    return precision != NONE && precision < text.length() ? text.substring(0, precision) : text;
  }

  private String signed(long value) {
    accept("-+ 0,(", false);
    return withSign(value < 0, grouped(Long.toString(value).substring(value < 0 ? 1 : 0)), has('0'));
  }

  private String unsigned(Number number) {
    accept("-#0", false);
    int bits = number instanceof Byte ? 8 : number instanceof Short ? 16 : number instanceof Integer ? 32 : 64;
    String digits = Long.toUnsignedString(number.longValue() & (-1L >>> -bits), conversion == 'o' ? 8 : 16);
    return zeroFilled(has('#') ? (conversion == 'o' ? "0" : "0x") : "", digits, has('0'));
  }

  private String decimal(double value) {
    char kind = Character.toLowerCase(conversion);
    accept(kind == 'e' ? "-+ 0(" : "-+ 0,(", true);
    if (value != value) return "NaN";
    boolean negative = Double.compare(value, 0) < 0;
    if (Double.isInfinite(value)) return withSign(negative, "Infinity", false);
    Decimal digits = new Decimal(Math.abs(value));
    int decimals = precision == NONE ? DEFAULT_DECIMALS : precision;
    String text = kind == 'f' ? digits.fixed(decimals) : kind == 'e' ? digits.scientific(decimals) : digits.general(decimals);
    return withSign(negative, text.indexOf('e') < 0 ? grouped(text) : text, has('0'));
  }

  private String grouped(String number) {
    if (!has(',')) return number;
    StringBuilder text = new StringBuilder(number);
    int point = number.indexOf('.');
    for (int at = (point < 0 ? number.length() : point) - 3; at > 0; at -= 3) text.insert(at, ',');
    return text.toString();
  }

  private String withSign(boolean negative, String magnitude, boolean fill) {
    if (negative && has('(')) return zeroFilled("(", magnitude + ")", fill);
    return zeroFilled(negative ? "-" : has('+') ? "+" : has(' ') ? " " : "", magnitude, fill);
  }

  private String zeroFilled(String prefix, String digits, boolean fill) {
    return prefix + "0".repeat(fill ? Math.max(0, width - prefix.length() - digits.length()) : 0) + digits;
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }

  private void accept(String allowed, boolean takesPrecision) {
    boolean fits = (takesPrecision || precision == NONE) && (width != NONE || !(has('-') || has('0')));
    for (char flag : flags.toCharArray()) fits &= flag == '<' || allowed.indexOf(flag) >= 0;
    if (!fits || (has('-') && has('0')) || (has('+') && has(' '))) throw unsupported();
  }

  private RuntimeException unsupported() {
    return new UnsupportedOperationException(
      "The embedded library cannot format " + specifier + "; the full library comes with --library=jdk"
    );
  }
}
