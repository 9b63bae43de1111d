package java.io;

import cortado.internal.Ranges;
import java.util.Objects;

public abstract class InputStream implements Closeable {

  private static final int CHUNK = 512;

  public abstract int read() throws IOException;

  public int read(byte[] bytes) throws IOException {
    return read(bytes, 0, bytes.length);
  }

  public int read(byte[] bytes, int offset, int length) throws IOException {
    Ranges.check(offset, length, bytes.length);
    int count = 0;
    try {
      for (int b; count < length && (b = read()) >= 0; count++) bytes[offset + count] = (byte) b;
    } catch (IOException failure) {
      // The bytes already read must not be lost, so only a failure of the first is reported.
      if (count == 0) throw failure;
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  public int readNBytes(byte[] bytes, int offset, int length) throws IOException {
    Ranges.check(offset, length, bytes.length);
    int count = 0;
    for (int got; count < length && (got = read(bytes, offset + count, length - count)) >= 0;) count += got;
    return count;
  }

  public byte[] readNBytes(int length) throws IOException {
    if (length < 0) throw new IllegalArgumentException("len < 0");
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    copy(all, length);
    return all.toByteArray();
  }

  public byte[] readAllBytes() throws IOException {
    return readNBytes(Integer.MAX_VALUE);
  }

  public long transferTo(OutputStream target) throws IOException {
    return copy(Objects.requireNonNull(target), Long.MAX_VALUE);
  }

  public long skip(long count) throws IOException {
    return copy(null, count);
  }

  public int available() throws IOException {
    return 0;
  }

  public void close() throws IOException {}

  public boolean markSupported() {
    return false;
  }

  public void mark(int limit) {}

  public void reset() throws IOException {
    throw new IOException("mark/reset not supported");
  }

  /** Reads up to {@code limit} bytes, and drops them if there is no target. */
  private long copy(OutputStream target, long limit) throws IOException {
    byte[] chunk = new byte[CHUNK];
    long total = 0;
    for (int got; total < limit && (got = read(chunk, 0, (int) Math.min(CHUNK, limit - total))) >= 0; total += got) if (
      target != null
    ) target.write(chunk, 0, got);
    return total;
  }
}
