package java.lang;

/** The hot loops of strings. The VM has a template for each, which checks nothing: ranges must lie in their arrays. */
final class Chars {

  private Chars() {}

  /** How many of the first {@code count} characters of {@code b} stand in {@code a} from {@code from} on. */
  static native int shared(char[] a, int from, char[] b, int count);

  /** The first index of {@code c}, from {@code from} up to but not including {@code to}, or -1. */
  static native int find(char[] chars, int c, int from, int to);

  /** Where the first {@code count} of {@code text}, at least one, stand in the first {@code length} of {@code chars}, or -1. */
  static native int findText(char[] chars, int length, char[] text, int count, int from);

  static native int hash(char[] chars);
}
