package java.io;

import cortado.internal.Ranges;
import java.util.Objects;

public class StringReader extends Reader {

  private String text;
  private int position;
  private int mark;

  public StringReader(String text) {
    this.text = Objects.requireNonNull(text);
  }

  public int read(char[] chars, int offset, int length) throws IOException {
    synchronized (lock) {
      checkOpen();
      Ranges.check(offset, length, chars.length);
      if (length > 0 && position == text.length()) return -1;
      int taken = Math.min(length, text.length() - position);
      text.getChars(position, position + taken, chars, offset);
      position += taken;
      return taken;
    }
  }

  public boolean ready() throws IOException {
    checkOpen();
    return true;
  }

  public boolean markSupported() {
    return true;
  }

  public void mark(int limit) throws IOException {
    checkOpen();
    mark = position;
  }

  public void reset() throws IOException {
    checkOpen();
    position = mark;
  }

  public void close() {
    text = null;
  }

  private void checkOpen() throws IOException {
    if (text == null) throw new IOException("Stream closed");
  }
}
