package java.lang;

import cortado.internal.Encoding;
import cortado.internal.Format;
import java.io.Serializable;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The VM makes strings without a constructor, and this class has no static initialiser to run at start-up. */
public final class String implements Serializable, Comparable<String>, CharSequence {

  private final char[] value;
  /** Zero until it is asked for. */
  int hash;

  /** Keeps {@code chars} without a copy. The flag only tells this constructor from the public one. */
  String(char[] chars, boolean owned) {
    value = chars;
  }

  public String() {
    value = "".value;
  }

  public String(String text) {
    value = text.value;
  }

  public String(StringBuilder text) {
    this(text.toString());
  }

  public String(StringBuffer text) {
    this(text.toString());
  }

  public String(char[] chars) {
    this(chars, 0, chars.length);
  }

  public String(char[] chars, int offset, int count) {
    checkCount(offset, count, chars.length);
    value = new char[count];
    System.arraycopy(chars, offset, value, 0, count);
  }

  public String(int[] codePoints, int offset, int count) {
    checkCount(offset, count, codePoints.length);
    StringBuilder text = new StringBuilder(count);
    for (int i = 0; i < count; i++) text.appendCodePoint(codePoints[offset + i]);
    value = text.toString().value;
  }

  public String(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public String(byte[] bytes, int offset, int count) {
    this(bytes, offset, count, Encoding.UTF_8);
  }

  public String(byte[] bytes, String encoding) throws UnsupportedEncodingException {
    this(bytes, 0, bytes.length, encoding);
  }

  public String(byte[] bytes, int offset, int count, String encoding) throws UnsupportedEncodingException {
    this(bytes, offset, count, Encoding.named(encoding));
  }

  public String(byte[] bytes, Charset charset) {
    this(bytes, 0, bytes.length, charset);
  }

  public String(byte[] bytes, int offset, int count, Charset charset) {
    checkCount(offset, count, bytes.length);
    value = ((Encoding) charset).decode(bytes, offset, count).value;
  }

  public int length() {
    return value.length;
  }

  public boolean isEmpty() {
    return value.length == 0;
  }

  public char charAt(int index) {
    char[] chars = value;
    if (index < 0 || index >= chars.length) throw new StringIndexOutOfBoundsException(index);
    return chars[index];
  }

  public int codePointAt(int index) {
    if (index < 0 || index >= value.length) throw new StringIndexOutOfBoundsException(
      "index " + index + ", length " + value.length
    );
    return Character.codePointAt(this, index);
  }

  public int codePointBefore(int index) {
    if (index < 1 || index > value.length) throw new StringIndexOutOfBoundsException(index);
    return Character.codePointBefore(this, index);
  }

  public int codePointCount(int start, int end) {
    if (start < 0 || start > end || end > value.length) throw new IndexOutOfBoundsException();
    int count = end - start;
    for (int i = start + 1; i < end; i++) if (Character.isSurrogatePair(value[i - 1], value[i])) count--;
    return count;
  }

  public void getChars(int start, int end, char[] target, int offset) {
    checkRange(start, end);
    checkCount(offset, end - start, target.length);
    System.arraycopy(value, start, target, offset, end - start);
  }

  public char[] toCharArray() {
    char[] chars = new char[value.length];
    copyTo(chars, 0);
    return chars;
  }

  public byte[] getBytes() {
    return getBytes(Encoding.UTF_8);
  }

  public byte[] getBytes(String encoding) throws UnsupportedEncodingException {
    return getBytes(Encoding.named(encoding));
  }

  public byte[] getBytes(Charset charset) {
    return ((Encoding) charset).encode(this);
  }

  public boolean equals(Object other) {
    if (this == other) return true;
    if (!(other instanceof String)) return false;
    char[] mine = value;
    char[] theirs = ((String) other).value;
    return mine.length == theirs.length && Chars.shared(mine, 0, theirs, mine.length) == mine.length;
  }

  public int hashCode() {
    int result = hash;
    if (result == 0) {
      result = Chars.hash(value);
      hash = result;
    }
    return result;
  }

  public boolean contentEquals(CharSequence text) {
    return equals(text.toString());
  }

  public boolean contentEquals(StringBuffer text) {
    return equals(text.toString());
  }

  public boolean equalsIgnoreCase(String other) {
    return other != null && other.value.length == value.length && compareToIgnoreCase(other) == 0;
  }

  public int compareTo(String other) {
    return compare(value, value.length, other.value, other.value.length);
  }

  public int compareToIgnoreCase(String other) {
    for (int i = 0; i < value.length && i < other.value.length;) {
      int mine = codePointAt(i);
      int difference = fold(mine) - fold(other.codePointAt(i));
      if (difference != 0) return difference;
      i += Character.charCount(mine);
    }
    return value.length - other.value.length;
  }

  public boolean regionMatches(int offset, String other, int otherOffset, int count) {
    return regionMatches(false, offset, other, otherOffset, count);
  }

  public boolean regionMatches(boolean ignoreCase, int offset, String other, int otherOffset, int count) {
    if (
      offset < 0 || otherOffset < 0 || count > value.length - offset || count > other.value.length - otherOffset
    ) return false;
    for (int i = 0; i < count; i++) {
      char mine = value[offset + i];
      char theirs = other.value[otherOffset + i];
      if (mine != theirs && !(ignoreCase && fold(mine) == fold(theirs))) return false;
    }
    return true;
  }

  public boolean startsWith(String prefix) {
    return startsWith(prefix, 0);
  }

  public boolean startsWith(String prefix, int offset) {
    return offset <= value.length - prefix.value.length && offset >= 0 && prefix.occursAt(value, offset);
  }

  public boolean endsWith(String suffix) {
    return startsWith(suffix, value.length - suffix.value.length);
  }

  public boolean contains(CharSequence text) {
    return indexOf(text.toString()) >= 0;
  }

  public int indexOf(int c) {
    return indexOf(c, 0);
  }

  public int indexOf(int c, int from) {
    if (c > 0xffff) return Character.isValidCodePoint(c) ? indexOf(Character.toString(c), from) : -1;
    return Chars.find(value, c, from < 0 ? 0 : from, value.length);
  }

  public int lastIndexOf(int c) {
    return lastIndexOf(c, value.length);
  }

  public int lastIndexOf(int c, int from) {
    if (c > 0xffff) return Character.isValidCodePoint(c) ? lastIndexOf(Character.toString(c), from) : -1;
    char[] chars = value;
    for (int i = Math.min(from, chars.length - 1); i >= 0; i--) if (chars[i] == c) return i;
    return -1;
  }

  public int indexOf(String text) {
    return text.findIn(value, value.length, 0);
  }

  public int indexOf(String text, int from) {
    return text.findIn(value, value.length, from);
  }

  public int lastIndexOf(String text) {
    return lastIndexOf(text, value.length);
  }

  public int lastIndexOf(String text, int from) {
    return text.findLastIn(value, value.length, from);
  }

  public String substring(int start) {
    return substring(start, value.length);
  }

  public String substring(int start, int end) {
    checkRange(start, end);
    if (end - start == value.length) return this;
    return start == end ? "" : copyOf(value, start, end - start);
  }

  public CharSequence subSequence(int start, int end) {
    return substring(start, end);
  }

  public String concat(String other) {
    if (other.isEmpty()) return this;
    char[] chars = new char[value.length + other.value.length];
    copyTo(chars, 0);
    other.copyTo(chars, value.length);
    return new String(chars, true);
  }

  public String repeat(int count) {
    if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
    if (count == 1) return this;
    long length = (long) value.length * count;
    if (length > Integer.MAX_VALUE) throw new OutOfMemoryError("Required length exceeds implementation limit");
    char[] chars = new char[(int) length];
    for (int at = 0; at < chars.length; at += value.length) copyTo(chars, at);
    return new String(chars, true);
  }

  public String replace(char old, char replacement) {
    int first = indexOf(old);
    if (first < 0 || old == replacement) return this;
    char[] chars = toCharArray();
    for (int i = first; i < chars.length; i++) if (chars[i] == old) chars[i] = replacement;
    return new String(chars, true);
  }

  public String replace(CharSequence target, CharSequence replacement) {
    String old = target.toString();
    String fresh = replacement.toString();
    int at = indexOf(old);
    if (at < 0) return this;
    StringBuilder result = new StringBuilder();
    int copied = 0;
    while (at >= 0) {
      result.append(value, copied, at - copied).append(fresh);
      copied = at + old.length();
      at = at == value.length ? -1 : indexOf(old, Math.max(copied, at + 1));
    }
    return result.append(value, copied, value.length - copied).toString();
  }

  public String[] split(String pattern) {
    return split(pattern, 0);
  }

  public String[] split(String pattern, int limit) {
    Splitter plain = Splitter.of(pattern);
    return plain != null ? plain.split(this, limit) : Pattern.compile(pattern).split(this, limit);
  }

  public boolean matches(String pattern) {
    return Pattern.matches(pattern, this);
  }

  public String replaceAll(String pattern, String replacement) {
    return Pattern.compile(pattern).matcher(this).replaceAll(replacement);
  }

  public String replaceFirst(String pattern, String replacement) {
    return Pattern.compile(pattern).matcher(this).replaceFirst(replacement);
  }

  public String trim() {
    int start = 0;
    int end = value.length;
    while (start < end && value[start] <= ' ') start++;
    while (start < end && value[end - 1] <= ' ') end--;
    return substring(start, end);
  }

  public String strip() {
    return stripLeading().stripTrailing();
  }

  public String stripLeading() {
    int start = 0;
    while (start < value.length && Character.isWhitespace(value[start])) start++;
    return substring(start);
  }

  public String stripTrailing() {
    int end = value.length;
    while (end > 0 && Character.isWhitespace(value[end - 1])) end--;
    return substring(0, end);
  }

  public boolean isBlank() {
    return stripLeading().isEmpty();
  }

  public String toLowerCase() {
    return changeCase(false);
  }

  public String toUpperCase() {
    return changeCase(true);
  }

  public String toLowerCase(Locale locale) {
    return changeCase(false);
  }

  public String toUpperCase(Locale locale) {
    return changeCase(true);
  }

  public String toString() {
    return this;
  }

  public native String intern();

  public String formatted(Object... arguments) {
    return Format.apply(this, arguments);
  }

  public static String format(Locale locale, String pattern, Object... arguments) {
    return Format.apply(pattern, arguments);
  }

  public static String format(String pattern, Object... arguments) {
    return Format.apply(pattern, arguments);
  }

  public static String join(CharSequence delimiter, CharSequence... parts) {
    StringJoiner joiner = new StringJoiner(delimiter);
    for (CharSequence part : parts) joiner.add(part);
    return joiner.toString();
  }

  public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
    StringJoiner joiner = new StringJoiner(delimiter);
    for (CharSequence part : parts) joiner.add(part);
    return joiner.toString();
  }

  public static String valueOf(Object object) {
    return object == null ? "null" : object.toString();
  }

  public static String valueOf(boolean flag) {
    return flag ? "true" : "false";
  }

  public static String valueOf(char c) {
    return new String(new char[] { c }, true);
  }

  public static String valueOf(int number) {
    return Integer.toString(number);
  }

  public static String valueOf(long number) {
    return Long.toString(number);
  }

  public static String valueOf(float number) {
    return Float.toString(number);
  }

  public static String valueOf(double number) {
    return Double.toString(number);
  }

  public static String valueOf(char[] chars) {
    return new String(chars);
  }

  public static String valueOf(char[] chars, int offset, int count) {
    return new String(chars, offset, count);
  }

  public static String copyValueOf(char[] chars) {
    return new String(chars);
  }

  public static String copyValueOf(char[] chars, int offset, int count) {
    return new String(chars, offset, count);
  }

  /** For callers that have checked the range. */
  static String copyOf(char[] source, int offset, int count) {
    char[] chars = new char[count];
    System.arraycopy(source, offset, chars, 0, count);
    return new String(chars, true);
  }

  void copyTo(char[] target, int offset) {
    System.arraycopy(value, 0, target, offset, value.length);
  }

  static int compare(char[] a, int aLength, char[] b, int bLength) {
    int count = Math.min(aLength, bLength);
    int at = Chars.shared(a, 0, b, count);
    return at < count ? a[at] - b[at] : aLength - bLength;
  }

  /** The first place, at or after {@code from}, where this string occurs in the first {@code length} of {@code text}. */
  int findIn(char[] text, int length, int from) {
    if (from < 0) from = 0;
    if (value.length == 0) return Math.min(from, length);
    return Chars.findText(text, length, value, value.length, from);
  }

  int findLastIn(char[] text, int length, int from) {
    for (int i = Math.min(from, length - value.length); i >= 0; i--) if (occursAt(text, i)) return i;
    return -1;
  }

  private boolean occursAt(char[] text, int offset) {
    return Chars.shared(text, offset, value, value.length) == value.length;
  }

  private String changeCase(boolean upper) {
    char first = upper ? 'a' : 'A';
    char[] changed = null;
    for (int i = 0; i < value.length; i++) {
      char c = value[i];
      if (c >= 128) {
        String mapped = changeUnicodeCase(upper);
        return equals(mapped) ? this : mapped;
      }
      if (c >= first && c < first + 26) {
        if (changed == null) changed = toCharArray();
        changed[i] = (char) (c ^ 32);
      }
    }
    return changed == null ? this : new String(changed, true);
  }

  private native String changeUnicodeCase(boolean upper);

  private static int fold(int c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  private void checkRange(int start, int end) {
    if (start < 0 || start > end || end > value.length) throw badRange(start, end);
  }

  private StringIndexOutOfBoundsException badRange(int start, int end) {
    return new StringIndexOutOfBoundsException("begin " + start + ", end " + end + ", length " + value.length);
  }

  private static void checkCount(int offset, int count, int length) {
    if (offset < 0 || count < 0 || offset > length - count) throw new StringIndexOutOfBoundsException(
      "offset " + offset + ", count " + count + ", length " + length
    );
  }
}
