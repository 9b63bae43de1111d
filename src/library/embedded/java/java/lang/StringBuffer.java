package java.lang;

import java.io.Serializable;

public final class StringBuffer
  extends AbstractStringBuilder
  implements Serializable, Comparable<StringBuffer>, CharSequence {

  public StringBuffer() {
    super(SPARE);
  }

  public StringBuffer(int capacity) {
    super(capacity);
  }

  public StringBuffer(String text) {
    super(text.length() + SPARE);
    add(text);
  }

  public StringBuffer(CharSequence text) {
    super(text.length() + SPARE);
    append(text);
  }

  public synchronized StringBuffer append(String text) {
    add(text);
    return this;
  }

  public synchronized StringBuffer append(char c) {
    int at = count;
    if (at == value.length) grow(at + 1);
    value[at] = c;
    count = at + 1;
    return this;
  }

  public synchronized StringBuffer append(int number) {
    add(number);
    return this;
  }

  public synchronized StringBuffer append(long number) {
    add(number);
    return this;
  }

  public synchronized StringBuffer append(char[] chars) {
    add(chars, 0, chars.length);
    return this;
  }

  public synchronized StringBuffer append(char[] chars, int offset, int length) {
    addChecked(chars, offset, length);
    return this;
  }

  public synchronized StringBuffer append(CharSequence text, int start, int end) {
    add(text == null ? "null" : text, start, end);
    return this;
  }

  public StringBuffer append(CharSequence text) {
    return text == null ? append("null") : append(text, 0, text.length());
  }

  public StringBuffer append(StringBuffer text) {
    return append(String.valueOf(text));
  }

  public StringBuffer append(Object item) {
    return append(String.valueOf(item));
  }

  public StringBuffer append(boolean item) {
    return append(String.valueOf(item));
  }

  public StringBuffer append(float item) {
    return append(String.valueOf(item));
  }

  public StringBuffer append(double item) {
    return append(String.valueOf(item));
  }

  public StringBuffer appendCodePoint(int codePoint) {
    return append(Character.toChars(codePoint));
  }

  public synchronized StringBuffer insert(int offset, String text) {
    insertText(offset, text == null ? "null" : text);
    return this;
  }

  public StringBuffer insert(int offset, char[] chars, int start, int length) {
    return insert(offset, new String(chars, start, length));
  }

  public StringBuffer insert(int offset, CharSequence text, int start, int end) {
    return insert(offset, new StringBuilder().append(text, start, end).toString());
  }

  public StringBuffer insert(int offset, Object item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, CharSequence item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, char[] item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, boolean item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, char item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, int item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, long item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, float item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuffer insert(int offset, double item) {
    return insert(offset, String.valueOf(item));
  }

  public synchronized StringBuffer delete(int start, int end) {
    replaceRange(start, end, "");
    return this;
  }

  public synchronized StringBuffer deleteCharAt(int index) {
    if (index < 0 || index >= count) throw badIndex(index);
    replaceRange(index, index + 1, "");
    return this;
  }

  public synchronized StringBuffer replace(int start, int end, String text) {
    replaceRange(start, end, text);
    return this;
  }

  public synchronized StringBuffer reverse() {
    reverseCodePoints();
    return this;
  }

  public StringBuffer repeat(CharSequence text, int times) {
    return append(String.valueOf(text).repeat(times));
  }

  public StringBuffer repeat(int codePoint, int times) {
    return repeat(Character.toString(codePoint), times);
  }

  public synchronized int length() {
    return count;
  }

  public synchronized char charAt(int index) {
    if (index < 0 || index >= count) throw badIndex(index);
    return value[index];
  }

  public synchronized void setCharAt(int index, char c) {
    if (index < 0 || index >= count) throw badIndex(index);
    value[index] = c;
  }

  public synchronized int compareTo(StringBuffer other) {
    return String.compare(value, count, other.value, other.count);
  }

  public synchronized String toString() {
    return String.copyOf(value, 0, count);
  }

  public synchronized void setLength(int length) {
    super.setLength(length);
  }

  public synchronized void ensureCapacity(int capacity) {
    super.ensureCapacity(capacity);
  }

  public synchronized void trimToSize() {
    super.trimToSize();
  }

  public synchronized String substring(int start) {
    return super.substring(start);
  }

  public synchronized String substring(int start, int end) {
    return super.substring(start, end);
  }

  public synchronized void getChars(int start, int end, char[] target, int offset) {
    super.getChars(start, end, target, offset);
  }

  public synchronized int indexOf(String text, int from) {
    return super.indexOf(text, from);
  }

  public synchronized int lastIndexOf(String text, int from) {
    return super.lastIndexOf(text, from);
  }

  public synchronized int codePointAt(int index) {
    return super.codePointAt(index);
  }
}
