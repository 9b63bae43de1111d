package java.nio.charset;

import cortado.internal.Encoding;
import cortado.internal.Utf16;

/** The library itself does not use this class, so that an image holds UTF-16 only if its program may. */
public final class StandardCharsets {

  public static final Charset US_ASCII = Encoding.ASCII;
  public static final Charset ISO_8859_1 = Encoding.LATIN_1;
  public static final Charset UTF_8 = Encoding.UTF_8;
  public static final Charset UTF_16 = Utf16.MARKED;
  public static final Charset UTF_16BE = Utf16.BIG_ENDIAN;
  public static final Charset UTF_16LE = Utf16.LITTLE_ENDIAN;

  private StandardCharsets() {}
}
