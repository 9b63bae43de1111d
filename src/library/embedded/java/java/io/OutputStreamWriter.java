package java.io;

import cortado.internal.Encoding;
import cortado.internal.Ranges;
import java.nio.charset.Charset;
import java.util.Objects;

public class OutputStreamWriter extends Writer {

  private final OutputStream out;
  private Encoding encoding;
  private boolean closed;
  /** A high surrogate that ended the last write and waits for its partner, or nothing. */
  private String pending = "";

  public OutputStreamWriter(OutputStream out) {
    this(out, Encoding.UTF_8);
  }

  public OutputStreamWriter(OutputStream out, String encoding) throws UnsupportedEncodingException {
    this(out, Encoding.named(encoding));
  }

  public OutputStreamWriter(OutputStream out, Charset charset) {
    super(out);
    this.out = out;
    encoding = (Encoding) Objects.requireNonNull(charset, "charset");
  }

  public void write(char[] chars, int offset, int length) throws IOException {
    synchronized (lock) {
      checkOpen();
      Ranges.check(offset, length, chars.length);
      if (length == 0) return;
      int held = Character.isHighSurrogate(chars[offset + length - 1]) ? 1 : 0;
      send(pending.concat(new String(chars, offset, length - held)));
      pending = held == 0 ? "" : String.valueOf(chars[offset + length - 1]);
    }
  }

  public void flush() throws IOException {
    checkOpen();
    out.flush();
  }

  public void close() throws IOException {
    synchronized (lock) {
      if (closed) return;
      closed = true;
      try {
        send(pending);
        out.flush();
      } finally {
        out.close();
      }
    }
  }

  private void send(String text) throws IOException {
    byte[] bytes = encoding.encode(text);
    encoding = encoding.after(bytes, 0, bytes.length);
    if (bytes.length > 0) out.write(bytes, 0, bytes.length);
  }

  private void checkOpen() throws IOException {
    if (closed) throw new IOException("Stream closed");
  }
}
