package java.util.regex;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;

/** Reads a pattern by recursive descent. */
final class Parser {

  private static final int END = -1;
  private static final int KNOWN_FLAGS = Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL | Pattern.LITERAL;

  private final String source;
  private int position;
  private int flags;
  final Map<String, Integer> groupsByName = new HashMap<>();
  int groups;
  int registers;

  Parser(String source, int flags) {
    this.source = source;
    this.flags = flags;
  }

  Term parse() {
    if ((flags & ~KNOWN_FLAGS) != 0) throw unsupported("the flags " + (flags & ~KNOWN_FLAGS));
    if (has(Pattern.LITERAL)) return text(source);
    Term whole = alternatives();
    if (peek() != END) throw error("Unmatched closing ')'", position - 1);
    return whole;
  }

  private Term alternatives() {
    Term term = Term.empty();
    while (peek() != END && peek() != '|' && peek() != ')') {
      if (skip("\\Q")) {
        // A quantifier applies to the last of the quoted characters.
        String quoted = quotation();
        if (quoted.isEmpty()) continue;
        int last = quoted.length() - Character.charCount(quoted.codePointBefore(quoted.length()));
        term = term.then(text(quoted.substring(0, last))).then(quantified(literal(quoted.codePointAt(last))));
      } else {
        term = term.then(quantified(atom()));
      }
    }
    return skip("|") ? term.or(alternatives()) : term;
  }

  private Term quantified(Term term) {
    int least = 0;
    int most = Term.UNBOUNDED;
    if (skip("?")) {
      most = 1;
    } else if (skip("+")) {
      least = 1;
    } else if (skip("{")) {
      least = number(10, 9);
      if (least < 0) throw error("Illegal repetition", position);
      if (!skip(",")) most = least;
      else if (peek() != '}') most = number(10, 9);
      if (!skip("}")) throw error("Unclosed counted closure", position);
      if (most < least) throw error("Illegal repetition range", position - 1);
    } else if (!skip("*")) {
      return term;
    }
    boolean isLazy = skip("?");
    Term repeated = term.repeated(least, most, !isLazy, registers);
    registers += 2;
    return !isLazy && skip("+") ? repeated.atomic() : repeated;
  }

  private Term atom() {
    if (peek() == '{') return Term.empty();
    int c = take();
    switch (c) {
      case '(': return group();
      case '[': return Term.oneOf(bracketed());
      case '.': return Term.oneOf(has(Pattern.DOTALL) ? any -> true : other -> !CharacterSets.endsLine(other));
      case '^': return Term.where(has(Pattern.MULTILINE) ? Matcher::isLineStart : Matcher::isStart);
      case '$': return Term.where(has(Pattern.MULTILINE) ? Matcher::isLineEnd : Matcher::isLastLineEnd);
      case '\\': return escape();
      case '*':
      case '+':
      case '?': throw error("Dangling meta character '" + (char) c + "'", position - 1);
      default: return literal(c);
    }
  }

  private Term group() {
    int outerFlags = flags;
    Term term;
    if (!skip("?")) term = capture(null);
    else if (skip("=")) term = alternatives().ahead(true);
    else if (skip("!")) term = alternatives().ahead(false);
    else if (skip(">")) term = alternatives().atomic();
    else if (skip("<=")) term = alternatives().behind(true, registers++);
    else if (skip("<!")) term = alternatives().behind(false, registers++);
    else if (skip("<")) term = capture(groupName());
    else {
      readFlags();
      // These flags last until the enclosing group ends.
      if (skip(")")) return Term.empty();
      if (!skip(":")) throw error("Unknown inline modifier", position);
      term = alternatives();
    }
    if (!skip(")")) throw error("Unclosed group", position);
    flags = outerFlags;
    return term;
  }

  private Term capture(String name) {
    int group = ++groups;
    if (name != null && groupsByName.put(name, group) != null) {
      throw error("Named capturing group <" + name + "> is already defined", position - 1);
    }
    return alternatives().captured(group, registers++);
  }

  private String groupName() {
    int start = position;
    if (!isLetter(peek())) throw error("capturing group name does not start with a Latin letter", position);
    while (isLetter(peek()) || (peek() >= '0' && peek() <= '9')) position++;
    if (!skip(">")) throw error("named capturing group is missing trailing '>'", position);
    return source.substring(start, position - 1);
  }

  private void readFlags() {
    for (boolean isOn = true;; position++) {
      int c = peek();
      int flag = c == 'i' ? Pattern.CASE_INSENSITIVE : c == 'm' ? Pattern.MULTILINE : c == 's' ? Pattern.DOTALL : 0;
      if (flag != 0) flags = isOn ? flags | flag : flags & ~flag;
      else if (c == '-' && isOn) isOn = false;
      else if (c != END && "cduxU".indexOf(c) >= 0) throw unsupported("the flag " + (char) c);
      else return;
    }
  }

  private Term escape() {
    if (skip("b")) return Term.where(Matcher::isWordBoundary);
    if (skip("B")) return Term.where((m, at) -> !m.isWordBoundary(at));
    if (skip("A")) return Term.where(Matcher::isStart);
    if (skip("Z")) return Term.where(Matcher::isLastLineEnd);
    if (skip("z")) return Term.where(Matcher::isEnd);
    if (skip("R")) return text("\r\n").or(Term.oneOf(CharacterSets.escaped('v')));
    if (skip("k<")) {
      String name = groupName();
      if (!groupsByName.containsKey(name)) throw error("named capturing group <" + name + "> does not exist", position - 1);
      return Term.sameAs(groupsByName.get(name), has(Pattern.CASE_INSENSITIVE));
    }
    if (peek() >= '1' && peek() <= '9') {
      int group = take() - '0';
      while (peek() >= '0' && peek() <= '9' && group * 10 + peek() - '0' <= groups) group = group * 10 + take() - '0';
      return Term.sameAs(group, has(Pattern.CASE_INSENSITIVE));
    }
    IntPredicate set = escapedSet();
    return set != null ? Term.oneOf(set) : literal(escapedCharacter());
  }

  /** Null, with nothing read, if the escape is no set. */
  private IntPredicate escapedSet() {
    int letter = peek();
    if (letter != 'p' && letter != 'P') {
      IntPredicate set = CharacterSets.escaped(letter);
      if (set != null) position++;
      return set;
    }
    position++;
    boolean hasBraces = skip("{");
    int end = hasBraces ? source.indexOf('}', position) : position + 1;
    if (end < 0 || end > source.length()) throw error("Unclosed character family", source.length());
    String name = source.substring(position, end);
    position = hasBraces ? end + 1 : end;
    if (has(Pattern.CASE_INSENSITIVE)) {
      if (name.equals("Lower") || name.equals("Upper")) name = "Alpha";
      if (name.endsWith("Lu") || name.endsWith("Ll") || name.endsWith("Lt")) throw unsupported("\\p{" + name + "} in either case");
    }
    IntPredicate set = CharacterSets.named(name);
    if (set == null) throw unsupported("\\p{" + name + "}");
    return letter == 'p' ? set : set.negate();
  }

  private int escapedCharacter() {
    if (peek() == END) throw error("Unescaped trailing backslash", position);
    int c = take();
    int control = "tnrfae".indexOf(c);
    if (control >= 0) return "\t\n\r\f\7\33".charAt(control);
    if (c == 'c' && peek() != END) return take() ^ 64;
    if (c == 'x' || c == 'u') return hexadecimal(c == 'x' ? 2 : 4);
    if (c == '0') {
      int value = number(8, peek() <= '3' ? 3 : 2);
      if (value < 0) throw error("Illegal octal escape sequence", position);
      return value;
    }
    if ("GNXQ".indexOf(c) >= 0) throw unsupported("\\" + (char) c + " at index " + (position - 2));
    if (isLetter(c) || (c >= '1' && c <= '9')) throw error("Illegal/unsupported escape sequence", position - 1);
    return c;
  }

  private int hexadecimal(int digits) {
    boolean hasBraces = digits == 2 && skip("{");
    int start = position;
    int value = number(16, hasBraces ? 7 : digits);
    boolean isWhole = hasBraces ? value >= 0 && skip("}") : position == start + digits;
    if (!isWhole || value > Character.MAX_CODE_POINT) {
      throw error(digits == 2 ? "Illegal hexadecimal escape sequence" : "Illegal Unicode escape sequence", position);
    }
    int end = position;
    if (digits == 4 && Character.isHighSurrogate((char) value) && skip("\\u")) {
      char low = (char) number(16, 4);
      if (Character.isLowSurrogate(low)) return Character.toCodePoint((char) value, low);
      position = end;
    }
    return value;
  }

  /** After the opening bracket. */
  private IntPredicate bracketed() {
    boolean isNegated = skip("^");
    IntPredicate set = union(true);
    while (skip("&&")) {
      IntPredicate more = union(false);
      if (set == null || more == null) throw unsupported("&& with nothing on one side");
      set = set.and(more);
    }
    position++;
    return isNegated ? set.negate() : set;
  }

  /** Reads up to && or the closing bracket. A bracket that comes first is an ordinary character. */
  private IntPredicate union(boolean isFirst) {
    IntPredicate set = null;
    while ((peek() != ']' || (isFirst && set == null)) && !source.startsWith("&&", position)) {
      if (peek() == END) throw error("Unclosed character class", position - 1);
      IntPredicate member = skip("[") ? bracketed() : member();
      set = set == null ? member : set.or(member);
    }
    return set;
  }

  private IntPredicate member() {
    if (skip("\\Q")) {
      String quoted = quotation();
      IntPredicate set = c -> false;
      for (int i = 0; i < quoted.length(); i += Character.charCount(quoted.codePointAt(i))) {
        set = set.or(range(quoted.codePointAt(i), quoted.codePointAt(i)));
      }
      return set;
    }
    boolean isEscape = skip("\\");
    IntPredicate set = isEscape ? escapedSet() : null;
    if (set != null) return set;
    int first = isEscape ? escapedCharacter() : take();
    if (source.startsWith("-]", position) || source.startsWith("-[", position) || !skip("-")) return range(first, first);
    int last = skip("\\") ? escapedCharacter() : take();
    if (last < first) throw error("Illegal character range", position - 1);
    return range(first, last);
  }

  private IntPredicate range(int first, int last) {
    IntPredicate exact = c -> c >= first && c <= last;
    return has(Pattern.CASE_INSENSITIVE) ? c -> exact.test(c) || exact.test(CharacterSets.otherCase(c)) : exact;
  }

  private Term literal(int c) {
    return Term.oneOf(range(c, c));
  }

  private Term text(String text) {
    Term term = Term.empty();
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      term = term.then(literal(text.codePointAt(i)));
    }
    return term;
  }

  private String quotation() {
    int start = position;
    int end = source.indexOf("\\E", start);
    position = end < 0 ? source.length() : end + 2;
    return source.substring(start, end < 0 ? position : end);
  }

  /** Negative if there is no digit. */
  private int number(int radix, int mostDigits) {
    int start = position;
    while (position < start + mostDigits && peek() != END && peek() < 128 && Character.digit((char) peek(), radix) >= 0) {
      position++;
    }
    return position == start ? -1 : Integer.parseInt(source.substring(start, position), radix);
  }

  private static boolean isLetter(int c) {
    return CharacterSets.otherCase(c) != c;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private int peek() {
    return position < source.length() ? source.codePointAt(position) : END;
  }

  private int take() {
    int c = peek();
    position += Character.charCount(c);
    return c;
  }

  private boolean skip(String text) {
    boolean isThere = source.startsWith(text, position);
    if (isThere) position += text.length();
    return isThere;
  }

  private RuntimeException error(String description, int index) {
    return new PatternSyntaxException(description, source, index);
  }

  private RuntimeException unsupported(String what) {
    return new UnsupportedOperationException(
      "The embedded library cannot match " + what + " in " + source + "; the full library comes with --library=jdk"
    );
  }
}
