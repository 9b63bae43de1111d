package java.lang;

/** The storage of both builders. It takes no lock, and returns no builder, so neither needs bridges round it. */
abstract class AbstractStringBuilder implements Appendable, CharSequence {

  static final int SPARE = 16;

  char[] value;
  int count;

  AbstractStringBuilder(int capacity) {
    value = new char[capacity];
  }

  public int capacity() {
    return value.length;
  }

  public void ensureCapacity(int capacity) {
    if (capacity > value.length) grow(capacity);
  }

  public void trimToSize() {
    resize(count);
  }

  public void setLength(int length) {
    if (length < 0) throw new StringIndexOutOfBoundsException(length);
    if (length > value.length) grow(length);
    for (int i = count; i < length; i++) value[i] = 0;
    count = length;
  }

  public String substring(int start) {
    return substring(start, count);
  }

  public String substring(int start, int end) {
    checkRange(start, end);
    return String.copyOf(value, start, end - start);
  }

  public CharSequence subSequence(int start, int end) {
    return substring(start, end);
  }

  public void getChars(int start, int end, char[] target, int offset) {
    checkRange(start, end);
    checkArrayRange(offset, offset + end - start, target.length);
    System.arraycopy(value, start, target, offset, end - start);
  }

  public int codePointAt(int index) {
    return Character.codePointAt(this, index);
  }

  public int indexOf(String text) {
    return indexOf(text, 0);
  }

  public int indexOf(String text, int from) {
    return text.findIn(value, count, from);
  }

  public int lastIndexOf(String text) {
    return lastIndexOf(text, Integer.MAX_VALUE);
  }

  public int lastIndexOf(String text, int from) {
    return text.findLastIn(value, count, from);
  }

  final void add(String text) {
    if (text == null) text = "null";
    int at = count;
    int end = at + text.length();
    if (end - value.length > 0) grow(end);
    text.copyTo(value, at);
    count = end;
  }

  final void add(int number) {
    int end = count + Digits.length(number);
    if (end - value.length > 0) grow(end);
    Digits.write(number, value, end);
    count = end;
  }

  final void add(long number) {
    int end = count + Digits.length(number);
    if (end - value.length > 0) grow(end);
    Digits.write(number, value, end);
    count = end;
  }

  final void add(char[] chars, int offset, int length) {
    int end = count + length;
    if (end - value.length > 0) grow(end);
    System.arraycopy(chars, offset, value, count, length);
    count = end;
  }

  final void addChecked(char[] chars, int offset, int length) {
    checkArrayRange(offset, offset + length, chars.length);
    add(chars, offset, length);
  }

  final void add(CharSequence text, int start, int end) {
    checkArrayRange(start, end, text.length());
    int newCount = count + end - start;
    if (newCount - value.length > 0) grow(newCount);
    if (text instanceof String) ((String) text).getChars(start, end, value, count);
    else for (int i = start, at = count; i < end; i++) value[at++] = text.charAt(i);
    count = newCount;
  }

  final void insertText(int offset, String text) {
    if (offset < 0 || offset > count) throw new StringIndexOutOfBoundsException(
      "offset " + offset + ", length " + count
    );
    replaceRange(offset, offset, text);
  }

  final void replaceRange(int start, int end, String text) {
    if (end > count) end = count;
    checkRange(start, end);
    int newCount = count - (end - start) + text.length();
    if (newCount - value.length > 0) grow(newCount);
    System.arraycopy(value, end, value, start + text.length(), count - end);
    text.copyTo(value, start);
    count = newCount;
  }

  final void reverseCodePoints() {
    char[] chars = value;
    for (int left = 0, right = count - 1; left < right; left++, right--) {
      char c = chars[left];
      chars[left] = chars[right];
      chars[right] = c;
    }
    for (int i = 1; i < count; i++) {
      char high = chars[i];
      if (Character.isSurrogatePair(high, chars[i - 1])) {
        chars[i] = chars[i - 1];
        chars[i - 1] = high;
        i++;
      }
    }
  }

  /** A negative {@code needed} is a length that overflowed. */
  final void grow(int needed) {
    if (needed < 0) throw new OutOfMemoryError("Required length exceeds implementation limit");
    resize(Math.max(needed, value.length * 2 + 2));
  }

  final StringIndexOutOfBoundsException badIndex(int index) {
    return new StringIndexOutOfBoundsException("index " + index + ", length " + count);
  }

  private void resize(int capacity) {
    char[] resized = new char[capacity];
    System.arraycopy(value, 0, resized, 0, count);
    value = resized;
  }

  private void checkRange(int start, int end) {
    if (start < 0 || start > end || end > count) throw new StringIndexOutOfBoundsException(describe(start, end, count));
  }

  private static void checkArrayRange(int start, int end, int length) {
    if (start < 0 || start > end || end > length) throw new IndexOutOfBoundsException(describe(start, end, length));
  }

  private static String describe(int start, int end, int length) {
    return "start " + start + ", end " + end + ", length " + length;
  }
}
