package java.util.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

public final class Pattern {

  public static final int CASE_INSENSITIVE = 2;
  public static final int MULTILINE = 8;
  public static final int LITERAL = 16;
  public static final int DOTALL = 32;

  /** String.matches and its kin compile their pattern at each call, and are often called in a loop. */
  private static Pattern last;

  private final String source;
  private final int flags;
  final Step first;
  final int groups;
  final int registers;
  final Map<String, Integer> groupsByName;

  private Pattern(String source, int flags) {
    this.source = source;
    this.flags = flags;
    Parser parser = new Parser(Objects.requireNonNull(source), flags);
    first = parser.parse().before(Matcher::accept);
    groups = parser.groups;
    registers = parser.registers;
    groupsByName = parser.groupsByName;
  }

  private Pattern(Pattern same) {
    source = same.source;
    flags = same.flags;
    first = same.first;
    groups = same.groups;
    registers = same.registers;
    groupsByName = same.groupsByName;
  }

  public static Pattern compile(String source) {
    return compile(source, 0);
  }

  public static Pattern compile(String source, int flags) {
    Pattern known = last;
    if (known != null && known.flags == flags && known.source.equals(source)) return new Pattern(known);
    return last = new Pattern(source, flags);
  }

  public static boolean matches(String source, CharSequence text) {
    return compile(source).matcher(text).matches();
  }

  public static String quote(String text) {
    return "\\Q" + text.replace("\\E", "\\E\\\\E\\Q") + "\\E";
  }

  public Matcher matcher(CharSequence text) {
    return new Matcher(this, text);
  }

  public Predicate<String> asPredicate() {
    return text -> matcher(text).find();
  }

  public String[] split(CharSequence text) {
    return split(text, 0);
  }

  public String[] split(CharSequence text, int limit) {
    List<String> parts = new ArrayList<>();
    Matcher separator = matcher(text);
    int start = 0;
    while (parts.size() + 1 != limit && separator.find()) {
      if (separator.end() == 0) continue;
      parts.add(text.subSequence(start, separator.start()).toString());
      start = separator.end();
    }
    parts.add(text.subSequence(start, text.length()).toString());
    int count = parts.size();
    while (limit == 0 && start > 0 && count > 0 && parts.get(count - 1).isEmpty()) count--;
    return parts.subList(0, count).toArray(new String[count]);
  }

  public String pattern() {
    return source;
  }

  public int flags() {
    return flags;
  }

  public String toString() {
    return source;
  }
}
