package cortado.internal;

import java.io.IOException;
import java.io.InputStream;

/** The bytes wait outside the heap, and a read blocks only its own thread. */
public final class StandardInput extends InputStream {

  public int read() throws IOException {
    int next = takeByte();
    while (next < 0 && fill()) next = takeByte();
    return next;
  }

  public int read(byte[] bytes, int offset, int length) throws IOException {
    Ranges.check(offset, length, bytes.length);
    if (length == 0) return 0;
    int count = take(bytes, offset, length);
    while (count == 0 && fill()) count = take(bytes, offset, length);
    return count == 0 ? -1 : count;
  }

  public native int available();

  /** Waits for more bytes. False at the end of the input. */
  private static native boolean fill() throws IOException;

  /** Negative if no byte is waiting. */
  private static native int takeByte();

  private static native int take(byte[] bytes, int offset, int length);
}
