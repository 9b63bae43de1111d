package java.util.regex;

/** A compiled pattern from some point to its end. A step that fails leaves the matcher's groups as it found them. */
interface Step {
  boolean match(Matcher matcher, int at);
}
