package java.lang;

/** {@code String.split} for the patterns that need no regular expression engine: plain text, and runs of spaces. */
final class Splitter {

  /** Null when the separator is a run of white space. */
  private final String literal;

  private Splitter(String literal) {
    this.literal = literal;
  }

  /** Null for any other pattern. */
  static Splitter of(String pattern) {
    if (pattern.equals("\\s+")) return new Splitter(null);
    String literal = unescape(pattern);
    return literal == null ? null : new Splitter(literal);
  }

  String[] split(String text, int limit) {
    String[] parts = new String[8];
    int count = 0;
    int start = 0;
    int from = 0;
    while (from < text.length() && count + 1 != limit) {
      int length = matchLength(text, from);
      if (length < 0 || (length == 0 && from == start)) {
        from++;
        continue;
      }
      if (count + 1 == parts.length) parts = resize(parts, parts.length * 2);
      parts[count++] = text.substring(start, from);
      from += length;
      start = from;
    }
    if (count == 0 && (text.isEmpty() || limit == 1 || !"".equals(literal))) return new String[] { text };
    parts[count++] = text.substring(start);
    if ("".equals(literal) && count != limit) {
      parts = resize(parts, count + 1);
      parts[count++] = "";
    }
    while (limit == 0 && count > 0 && parts[count - 1].isEmpty()) count--;
    return resize(parts, count);
  }

  /** The length of the separator at {@code at}, or -1 if there is none. */
  private int matchLength(String text, int at) {
    if (literal != null) return text.startsWith(literal, at) ? literal.length() : -1;
    int end = at;
    while (end < text.length() && " \t\n\013\f\r".indexOf(text.charAt(end)) >= 0) end++;
    return end > at ? end - at : -1;
  }

  private static String[] resize(String[] parts, int length) {
    String[] resized = new String[length];
    System.arraycopy(parts, 0, resized, 0, Math.min(length, parts.length));
    return resized;
  }

  private static String unescape(String pattern) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '\\' && i + 1 < pattern.length() && !Character.isLetterOrDigit(pattern.charAt(i + 1))) {
        c = pattern.charAt(++i);
      } else if ("\\.[{()*+?^$|".indexOf(c) >= 0) {
        return null;
      }
      text.append(c);
    }
    return text.toString();
  }
}
