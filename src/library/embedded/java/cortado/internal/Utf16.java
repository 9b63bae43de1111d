package cortado.internal;

/** UTF-16. Where the name gives no byte order, a mark at the start of the text does, and the default is big-endian. */
public final class Utf16 extends Encoding {

  public static final Utf16 BIG_ENDIAN = new Utf16("UTF-16BE");
  public static final Utf16 LITTLE_ENDIAN = new Utf16("UTF-16LE");
  public static final Utf16 MARKED = new Utf16("UTF-16");

  private static final char MARK = 0xfeff;

  private Utf16(String name) {
    super(name, Character.MAX_CODE_POINT);
  }

  public byte[] encode(String text) {
    if (this == MARKED && !text.isEmpty()) text = MARK + text;
    byte[] bytes = new byte[2 * text.length()];
    int high = this == LITTLE_ENDIAN ? 1 : 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isPaired = text.codePointAt(i) > 0xffff || (i > 0 && text.codePointAt(i - 1) > 0xffff);
      if (Character.isSurrogate(c) && !isPaired) c = REPLACEMENT;
      bytes[2 * i + high] = (byte) (c >> 8);
      bytes[2 * i + 1 - high] = (byte) c;
    }
    return bytes;
  }

  /** A high surrogate takes the next unit with it, even if the two are no pair. */
  public String decode(byte[] bytes, int offset, int count) {
    Utf16 order = after(bytes, offset, count);
    int end = offset + count;
    if (order != this && order.unit(bytes, offset) == MARK) offset += 2;
    StringBuilder text = new StringBuilder(count / 2);
    while (offset < end) {
      char c = end - offset < 2 ? REPLACEMENT : order.unit(bytes, offset);
      if (Character.isHighSurrogate(c)) {
        offset += 2;
        char low = end - offset < 2 ? 0 : order.unit(bytes, offset);
        if (Character.isLowSurrogate(low)) text.append(c).append(low);
        else text.append(REPLACEMENT);
      } else {
        text.append(Character.isLowSurrogate(c) ? REPLACEMENT : c);
      }
      offset += 2;
    }
    return text.toString();
  }

  public int completeLength(byte[] bytes, int count) {
    Utf16 order = after(bytes, 0, count);
    int length = 0;
    while (length + 2 <= count) {
      int next = length + (Character.isHighSurrogate(order.unit(bytes, length)) ? 4 : 2);
      if (next > count) break;
      length = next;
    }
    return length;
  }

  public Utf16 after(byte[] bytes, int offset, int count) {
    if (this != MARKED || count < 2) return this;
    return LITTLE_ENDIAN.unit(bytes, offset) == MARK ? LITTLE_ENDIAN : BIG_ENDIAN;
  }

  private char unit(byte[] bytes, int at) {
    int high = this == LITTLE_ENDIAN ? 1 : 0;
    return (char) ((bytes[at + high] << 8) | (bytes[at + 1 - high] & 0xff));
  }
}
