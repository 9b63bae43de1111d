package java.io;

import cortado.internal.Ranges;

public class BufferedReader extends Reader {

  private Reader in;
  private char[] buffer;
  private int position;
  private int end;
  private int mark = -1;
  private int markLimit;
  /** The last line ended in a carriage return, so a line feed that follows belongs to it. */
  private boolean afterReturn;
  private boolean afterReturnAtMark;

  public BufferedReader(Reader in) {
    this(in, 512);
  }

  public BufferedReader(Reader in, int size) {
    super(in);
    if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
    this.in = in;
    buffer = new char[size];
  }

  public int read() throws IOException {
    synchronized (lock) {
      return hasMore() ? buffer[position++] : -1;
    }
  }

  public int read(char[] chars, int offset, int length) throws IOException {
    synchronized (lock) {
      checkOpen();
      Ranges.check(offset, length, chars.length);
      int count = 0;
      while (count < length && (count == 0 || ready()) && hasMore()) {
        int taken = Math.min(length - count, end - position);
        System.arraycopy(buffer, position, chars, offset + count, taken);
        position += taken;
        count += taken;
      }
      return count == 0 && length > 0 ? -1 : count;
    }
  }

  public String readLine() throws IOException {
    synchronized (lock) {
      if (!hasMore()) return null;
      StringBuilder line = new StringBuilder();
      do {
        int start = position;
        while (position < end && buffer[position] != '\n' && buffer[position] != '\r') position++;
        line.append(buffer, start, position - start);
        if (position < end) {
          afterReturn = buffer[position++] == '\r';
          break;
        }
      } while (hasMore());
      return line.toString();
    }
  }

  public boolean ready() throws IOException {
    synchronized (lock) {
      checkOpen();
      if (afterReturn && (position < end || (in.ready() && fill()))) skipLineFeed();
      return position < end || in.ready();
    }
  }

  public boolean markSupported() {
    return true;
  }

  public void mark(int limit) throws IOException {
    if (limit < 0) throw new IllegalArgumentException("Read-ahead limit < 0");
    synchronized (lock) {
      checkOpen();
      mark = position;
      markLimit = limit;
      afterReturnAtMark = afterReturn;
    }
  }

  public void reset() throws IOException {
    synchronized (lock) {
      checkOpen();
      if (mark < 0) throw new IOException(markLimit > 0 ? "Mark invalid" : "Stream not marked");
      position = mark;
      afterReturn = afterReturnAtMark;
    }
  }

  public void close() throws IOException {
    synchronized (lock) {
      Reader closing = in;
      in = null;
      if (closing != null) closing.close();
    }
  }

  private boolean hasMore() throws IOException {
    checkOpen();
    while (position < end || fill()) {
      skipLineFeed();
      if (position < end) return true;
    }
    return false;
  }

  private void skipLineFeed() {
    if (afterReturn && position < end && buffer[position] == '\n') position++;
    afterReturn = false;
  }

  private boolean fill() throws IOException {
    if (end - mark >= markLimit) mark = -1;
    int kept = mark < 0 ? 0 : end - mark;
    char[] target = kept == buffer.length ? new char[kept * 2] : buffer;
    System.arraycopy(buffer, end - kept, target, 0, kept);
    buffer = target;
    if (mark > 0) mark = 0;
    position = kept;
    end = kept;
    int got = in.read(buffer, kept, buffer.length - kept);
    if (got > 0) end += got;
    return got >= 0;
  }

  private void checkOpen() throws IOException {
    if (in == null) throw new IOException("Stream closed");
  }
}
