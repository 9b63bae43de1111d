package cortado.internal;

import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;

/** UTF-8, or an encoding with one byte for each of the first code points. */
public class Encoding extends Charset {

  public static final Encoding ASCII = new Encoding("US-ASCII", 0x7f);
  public static final Encoding LATIN_1 = new Encoding("ISO-8859-1", 0xff);
  public static final Encoding UTF_8 = new Encoding("UTF-8", Character.MAX_CODE_POINT);

  static final char REPLACEMENT = 0xfffd;

  private final int lastCodePoint;

  Encoding(String name, int lastCodePoint) {
    super(name, null);
    this.lastCodePoint = lastCodePoint;
  }

  public static Charset named(String name) throws UnsupportedEncodingException {
    String plain = name.toUpperCase().replace("-", "").replace("_", "");
    if (plain.equals("UTF8")) return UTF_8;
    if (plain.equals("ISO88591") || plain.equals("88591") || plain.equals("LATIN1")) return LATIN_1;
    if (plain.equals("USASCII") || plain.equals("ASCII")) return ASCII;
    if (plain.equals("UTF16") || plain.equals("UNICODE") || plain.equals("UNICODEBIG")) return Utf16.MARKED;
    if (plain.equals("UTF16BE") || plain.equals("UNICODEBIGUNMARKED")) return Utf16.BIG_ENDIAN;
    if (plain.equals("UTF16LE") || plain.equals("UNICODELITTLEUNMARKED")) return Utf16.LITTLE_ENDIAN;
    throw new UnsupportedEncodingException(name);
  }

  public byte[] encode(String text) {
    boolean utf8 = isUtf8();
    byte[] bytes = new byte[text.length() * (utf8 ? 3 : 1)];
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      int c = text.charAt(i);
      if (c < 0x80) {
        bytes[count++] = (byte) c;
        continue;
      }
      c = text.codePointAt(i);
      if (c > 0xffff) i++;
      if (c > lastCodePoint || (c >= 0xd800 && c <= 0xdfff)) {
        bytes[count++] = '?';
      } else if (!utf8) {
        bytes[count++] = (byte) c;
      } else {
        int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        bytes[count++] = (byte) ((0xff80 >> following) | (c >> (6 * following)));
        while (following-- > 0) bytes[count++] = (byte) (0x80 | ((c >> (6 * following)) & 0x3f));
      }
    }
    byte[] exact = new byte[count];
    System.arraycopy(bytes, 0, exact, 0, count);
    return exact;
  }

  public String decode(byte[] bytes, int offset, int count) {
    StringBuilder text = new StringBuilder(count);
    int end = offset + count;
    while (offset < end) {
      int first = bytes[offset] & 0xff;
      if (first < 0x80 || !isUtf8()) {
        text.append(first <= lastCodePoint ? (char) first : REPLACEMENT);
        offset++;
      } else {
        offset = decodeSequence(bytes, offset, end, text);
      }
    }
    return text.toString();
  }

  /** How many of the first {@code count} bytes can be decoded without seeing what follows them. */
  public int completeLength(byte[] bytes, int count) {
    if (!isUtf8()) return count;
    for (int start = count - 1; start >= 0 && start >= count - 3; start--) {
      if ((bytes[start] & 0xc0) != 0x80) return start + following(bytes[start] & 0xff) >= count ? start : count;
    }
    return count;
  }

  /** The encoding of the rest of a stream that starts with these bytes. */
  public Encoding after(byte[] bytes, int offset, int count) {
    return this;
  }

  /** A malformed sequence gives one replacement, and ends before the first byte that cannot continue it. */
  private static int decodeSequence(byte[] bytes, int at, int end, StringBuilder text) {
    int first = bytes[at++] & 0xff;
    int following = following(first);
    int c = first & (0x3f >> following);
    // The range of the second byte rules out overlong forms, and code points past the last.
    int low = first == 0xe0 ? 0xa0 : first == 0xf0 ? 0x90 : 0x80;
    int high = first == 0xf4 ? 0x8f : 0xbf;
    int missing = following;
    while (missing > 0 && at < end && (bytes[at] & 0xff) >= low && (bytes[at] & 0xff) <= high) {
      c = (c << 6) | (bytes[at++] & 0x3f);
      low = 0x80;
      high = 0xbf;
      missing--;
    }
    text.appendCodePoint(following == 0 || missing > 0 || (c >= 0xd800 && c <= 0xdfff) ? REPLACEMENT : c);
    return at;
  }

  private static int following(int first) {
    return first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
  }

  private boolean isUtf8() {
    return lastCodePoint > 0xff;
  }
}
