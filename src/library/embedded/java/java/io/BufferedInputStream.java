package java.io;

import cortado.internal.Ranges;
import java.util.Arrays;

public class BufferedInputStream extends FilterInputStream {

  /** Null once closed. */
  protected volatile byte[] buf;
  protected int count;
  protected int pos;
  protected int markpos = -1;
  protected int marklimit;

  public BufferedInputStream(InputStream in) {
    this(in, 8192);
  }

  public BufferedInputStream(InputStream in, int size) {
    super(in);
    if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    buf = new byte[size];
  }

  public synchronized int read() throws IOException {
    return hasMore() ? buf[pos++] & 0xff : -1;
  }

  public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
    checkOpen();
    Ranges.check(offset, length, bytes.length);
    int total = 0;
    while (total < length && (total == 0 || available() > 0) && hasMore()) {
      int taken = Math.min(length - total, count - pos);
      System.arraycopy(buf, pos, bytes, offset + total, taken);
      pos += taken;
      total += taken;
    }
    return total == 0 && length > 0 ? -1 : total;
  }

  public synchronized long skip(long wanted) throws IOException {
    checkOpen();
    if (wanted <= 0) return 0;
    if (pos == count && markpos < 0) return in.skip(wanted);
    int skipped = hasMore() ? (int) Math.min(wanted, count - pos) : 0;
    pos += skipped;
    return skipped;
  }

  public synchronized int available() throws IOException {
    checkOpen();
    return (int) Math.min((long) count - pos + in.available(), Integer.MAX_VALUE);
  }

  public boolean markSupported() {
    return true;
  }

  public synchronized void mark(int limit) {
    markpos = pos;
    marklimit = limit;
  }

  public synchronized void reset() throws IOException {
    checkOpen();
    if (markpos < 0) throw new IOException("Resetting to invalid mark");
    pos = markpos;
  }

  public void close() throws IOException {
    if (buf == null) return;
    buf = null;
    in.close();
  }

  private boolean hasMore() throws IOException {
    checkOpen();
    if (pos < count) return true;
    if (count - markpos >= Math.max(marklimit, buf.length)) markpos = -1;
    int kept = markpos < 0 ? 0 : count - markpos;
    System.arraycopy(buf, count - kept, buf, 0, kept);
    if (kept == buf.length) buf = Arrays.copyOf(buf, (int) Math.min(2L * kept, marklimit));
    if (markpos > 0) markpos = 0;
    pos = count = kept;
    count += Math.max(0, in.read(buf, kept, buf.length - kept));
    return pos < count;
  }

  private void checkOpen() throws IOException {
    if (buf == null) throw new IOException("Stream closed");
  }
}
