package java.io;

import cortado.internal.Ranges;

public class BufferedWriter extends Writer {

  private Writer out;
  private final char[] buffer;
  private int count;

  public BufferedWriter(Writer out) {
    this(out, 8192);
  }

  public BufferedWriter(Writer out, int size) {
    super(out);
    if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    this.out = out;
    buffer = new char[size];
  }

  public void write(char[] chars, int offset, int length) throws IOException {
    synchronized (lock) {
      checkOpen();
      Ranges.check(offset, length, chars.length);
      while (length > 0) {
        int taken = Math.min(length, buffer.length - count);
        System.arraycopy(chars, offset, buffer, count, taken);
        count += taken;
        offset += taken;
        length -= taken;
        if (count == buffer.length) drain();
      }
    }
  }

  public void newLine() throws IOException {
    write('\n');
  }

  public void flush() throws IOException {
    synchronized (lock) {
      checkOpen();
      drain();
      out.flush();
    }
  }

  public void close() throws IOException {
    synchronized (lock) {
      if (out == null) return;
      try (Writer closing = out) {
        drain();
      } finally {
        out = null;
      }
    }
  }

  private void drain() throws IOException {
    if (count > 0) out.write(buffer, 0, count);
    count = 0;
  }

  private void checkOpen() throws IOException {
    if (out == null) throw new IOException("Stream closed");
  }
}
