package java.lang;

import java.io.Serializable;

public final class StringBuilder
  extends AbstractStringBuilder
  implements Serializable, Comparable<StringBuilder>, CharSequence {

  public StringBuilder() {
    super(SPARE);
  }

  public StringBuilder(int capacity) {
    super(capacity);
  }

  public StringBuilder(String text) {
    super(text.length() + SPARE);
    add(text);
  }

  public StringBuilder(CharSequence text) {
    super(text.length() + SPARE);
    append(text);
  }

  public StringBuilder append(String text) {
    add(text);
    return this;
  }

  public StringBuilder append(char c) {
    int at = count;
    if (at == value.length) grow(at + 1);
    value[at] = c;
    count = at + 1;
    return this;
  }

  public StringBuilder append(int number) {
    add(number);
    return this;
  }

  public StringBuilder append(long number) {
    add(number);
    return this;
  }

  public StringBuilder append(char[] chars) {
    add(chars, 0, chars.length);
    return this;
  }

  public StringBuilder append(char[] chars, int offset, int length) {
    addChecked(chars, offset, length);
    return this;
  }

  public StringBuilder append(CharSequence text, int start, int end) {
    add(text == null ? "null" : text, start, end);
    return this;
  }

  public StringBuilder append(CharSequence text) {
    return text == null ? append("null") : append(text, 0, text.length());
  }

  public StringBuilder append(StringBuffer text) {
    return append(String.valueOf(text));
  }

  public StringBuilder append(Object item) {
    return append(String.valueOf(item));
  }

  public StringBuilder append(boolean item) {
    return append(String.valueOf(item));
  }

  public StringBuilder append(float item) {
    return append(String.valueOf(item));
  }

  public StringBuilder append(double item) {
    return append(String.valueOf(item));
  }

  public StringBuilder appendCodePoint(int codePoint) {
    return append(Character.toChars(codePoint));
  }

  public StringBuilder insert(int offset, String text) {
    insertText(offset, text == null ? "null" : text);
    return this;
  }

  public StringBuilder insert(int offset, char[] chars, int start, int length) {
    return insert(offset, new String(chars, start, length));
  }

  public StringBuilder insert(int offset, CharSequence text, int start, int end) {
    return insert(offset, new StringBuilder().append(text, start, end).toString());
  }

  public StringBuilder insert(int offset, Object item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, CharSequence item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, char[] item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, boolean item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, char item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, int item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, long item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, float item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder insert(int offset, double item) {
    return insert(offset, String.valueOf(item));
  }

  public StringBuilder delete(int start, int end) {
    replaceRange(start, end, "");
    return this;
  }

  public StringBuilder deleteCharAt(int index) {
    if (index < 0 || index >= count) throw badIndex(index);
    replaceRange(index, index + 1, "");
    return this;
  }

  public StringBuilder replace(int start, int end, String text) {
    replaceRange(start, end, text);
    return this;
  }

  public StringBuilder reverse() {
    reverseCodePoints();
    return this;
  }

  public StringBuilder repeat(CharSequence text, int times) {
    return append(String.valueOf(text).repeat(times));
  }

  public StringBuilder repeat(int codePoint, int times) {
    return repeat(Character.toString(codePoint), times);
  }

  public int length() {
    return count;
  }

  public char charAt(int index) {
    if (index < 0 || index >= count) throw badIndex(index);
    return value[index];
  }

  public void setCharAt(int index, char c) {
    if (index < 0 || index >= count) throw badIndex(index);
    value[index] = c;
  }

  public int compareTo(StringBuilder other) {
    return String.compare(value, count, other.value, other.count);
  }

  public String toString() {
    return String.copyOf(value, 0, count);
  }
}
