package java.io;

import cortado.internal.Encoding;
import cortado.internal.Ranges;
import java.nio.charset.Charset;
import java.util.Objects;

public class InputStreamReader extends Reader {

  private final InputStream in;
  private Encoding encoding;
  /** Between reads, this starts with the bytes of a character that has not all arrived. */
  private final byte[] bytes = new byte[512];
  private int held;
  private String decoded = "";
  private int position;
  private boolean closed;

  public InputStreamReader(InputStream in) {
    this(in, Encoding.UTF_8);
  }

  public InputStreamReader(InputStream in, String encoding) throws UnsupportedEncodingException {
    this(in, Encoding.named(encoding));
  }

  public InputStreamReader(InputStream in, Charset charset) {
    super(in);
    this.in = in;
    encoding = (Encoding) Objects.requireNonNull(charset, "charset");
  }

  public int read(char[] chars, int offset, int length) throws IOException {
    synchronized (lock) {
      checkOpen();
      Ranges.check(offset, length, chars.length);
      int count = 0;
      while (count < length && (count == 0 || ready())) {
        if (position == decoded.length() && !decodeMore()) return count == 0 ? -1 : count;
        int taken = Math.min(length - count, decoded.length() - position);
        decoded.getChars(position, position + taken, chars, offset + count);
        position += taken;
        count += taken;
      }
      return count;
    }
  }

  public boolean ready() throws IOException {
    checkOpen();
    return position < decoded.length() || in.available() > 0;
  }

  public void close() throws IOException {
    if (closed) return;
    closed = true;
    in.close();
  }

  private boolean decodeMore() throws IOException {
    int got = in.read(bytes, held, bytes.length - held);
    if (got < 0 && held == 0) return false;
    int total = held + Math.max(got, 0);
    int complete = got < 0 ? total : encoding.completeLength(bytes, total);
    decoded = encoding.decode(bytes, 0, complete);
    encoding = encoding.after(bytes, 0, complete);
    position = 0;
    held = total - complete;
    System.arraycopy(bytes, complete, bytes, 0, held);
    return true;
  }

  private void checkOpen() throws IOException {
    if (closed) throw new IOException("Stream closed");
  }
}
