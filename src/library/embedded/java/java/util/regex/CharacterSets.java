package java.util.regex;

import java.util.function.IntPredicate;

/** The sets of code points that have names in a pattern. */
final class CharacterSets {

  /** Two letters for each number that Character.getType gives. */
  private static final String CATEGORIES = "CnLuLlLtLmLoMnMeMcNdNlNoZsZlZpCcCf--CoCsPdPsPePcPoSmScSkSoPiPf";

  private CharacterSets() {}

  static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  /** Of an ASCII letter. Anything else is its own other case. */
  static int otherCase(int c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z' ? c ^ 32 : c;
  }

  /** For the letter after a backslash. Null if it names no set. */
  static IntPredicate escaped(int letter) {
    if (letter >= 'A' && letter <= 'Z') {
      IntPredicate opposite = escaped(otherCase(letter));
      return opposite == null ? null : opposite.negate();
    }
    if (letter == 'd') return ranges("09");
    if (letter == 'w') return ranges("azAZ09__");
    if (letter == 's') return ranges("  \t\r");
    if (letter == 'v') return c -> endsLine(c) || c == 11 || c == '\f';
    if (letter == 'h') return c -> c == '\t' || c == 0x180e || category(c).equals("Zs");
    return null;
  }

  /** For the name in \p{...}. Null if it is none of POSIX's classes, and no general category. */
  static IntPredicate named(String name) {
    String posix = posixRanges(name);
    if (posix != null) return ranges(posix);
    if (name.equals("IsAlphabetic")) return Character::isAlphabetic;
    if (name.equals("javaWhitespace")) return Character::isWhitespace;
    String prefix = name.startsWith("Is") ? name.substring(2) : name;
    for (int at = 0; at < CATEGORIES.length() && !prefix.isEmpty() && prefix.length() <= 2; at += 2) {
      if (CATEGORIES.startsWith(prefix, at)) return c -> CATEGORIES.startsWith(prefix, 2 * Character.getType(c));
    }
    return null;
  }

  private static String category(int c) {
    return CATEGORIES.substring(2 * Character.getType(c), 2 * Character.getType(c) + 2);
  }

  private static String posixRanges(String name) {
    switch (name) {
      case "Lower": return "az";
      case "Upper": return "AZ";
      case "Alpha": return "azAZ";
      case "Digit": return "09";
      case "Alnum": return "azAZ09";
      case "XDigit": return "09afAF";
      case "Punct": return "!/:@[`{~";
      case "Graph": return "!~";
      case "Print": return " ~";
      case "Blank": return "  \t\t";
      case "Space": return "  \t\r";
      case "Cntrl": return "\0\37\177\177";
      case "ASCII": return "\0\177";
      default: return null;
    }
  }

  /** Each two characters are the first and the last of a range. */
  private static IntPredicate ranges(String pairs) {
    return c -> {
      for (int i = 0; i < pairs.length(); i += 2) if (c >= pairs.charAt(i) && c <= pairs.charAt(i + 1)) return true;
      return false;
    };
  }
}
