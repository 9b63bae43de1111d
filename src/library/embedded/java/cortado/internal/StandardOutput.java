package cortado.internal;

import java.io.IOException;
import java.io.OutputStream;

/** Standard output (1) or standard error (2). Nothing is buffered, so the two stay in order. */
public final class StandardOutput extends OutputStream {

  private final int descriptor;

  public StandardOutput(int descriptor) {
    this.descriptor = descriptor;
  }

  public void write(int b) throws IOException {
    writeBytes(descriptor, new byte[] { (byte) b }, 0, 1);
  }

  public void write(byte[] bytes, int offset, int length) throws IOException {
    Ranges.check(offset, length, bytes.length);
    writeBytes(descriptor, bytes, offset, length);
  }

  /** Writes UTF-8 without allocating, so a program can print when the heap is full. */
  public void write(String text, boolean endLine) throws IOException {
    writeText(descriptor, text, endLine);
  }

  private static native void writeBytes(int descriptor, byte[] bytes, int offset, int length) throws IOException;

  private static native void writeText(int descriptor, String text, boolean endLine) throws IOException;
}
