package java.io;

import cortado.internal.Encoding;
import cortado.internal.Ranges;
import java.nio.charset.Charset;

public class ByteArrayOutputStream extends OutputStream {

  protected byte[] buf;
  protected int count;

  public ByteArrayOutputStream() {
    this(32);
  }

  public ByteArrayOutputStream(int size) {
    if (size < 0) throw new IllegalArgumentException("Negative initial size: " + size);
    buf = new byte[size];
  }

  public synchronized void write(int b) {
    reserve(1);
    buf[count++] = (byte) b;
  }

  public synchronized void write(byte[] bytes, int offset, int length) {
    Ranges.check(offset, length, bytes.length);
    reserve(length);
    System.arraycopy(bytes, offset, buf, count, length);
    count += length;
  }

  public void writeBytes(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  public synchronized void writeTo(OutputStream target) throws IOException {
    target.write(buf, 0, count);
  }

  public synchronized void reset() {
    count = 0;
  }

  public synchronized int size() {
    return count;
  }

  public synchronized byte[] toByteArray() {
    return copy(count);
  }

  public synchronized String toString() {
    return new String(buf, 0, count);
  }

  public String toString(String encoding) throws UnsupportedEncodingException {
    return toString(Encoding.named(encoding));
  }

  public synchronized String toString(Charset charset) {
    return new String(buf, 0, count, charset);
  }

  private void reserve(int extra) {
    if (extra > buf.length - count) buf = copy(Math.max(count + extra, buf.length * 2));
  }

  private byte[] copy(int length) {
    byte[] bytes = new byte[length];
    System.arraycopy(buf, 0, bytes, 0, count);
    return bytes;
  }
}
