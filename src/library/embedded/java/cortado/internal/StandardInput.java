package cortado.internal;

import java.io.InputStream;

/** The bytes wait outside the heap, and a read blocks only its own thread. */
public final class StandardInput extends InputStream {

  public int read() {
    while (available() == 0) if (!fill()) return -1;
    return takeByte();
  }

  public int read(byte[] bytes, int offset, int length) {
    Ranges.check(offset, length, bytes.length);
    if (length == 0) return 0;
    while (available() == 0) if (!fill()) return -1;
    return take(bytes, offset, length);
  }

  public native int available();

  /** Waits for more bytes. False at the end of the input. */
  private static native boolean fill();

  private static native int takeByte();

  private static native int take(byte[] bytes, int offset, int length);
}
