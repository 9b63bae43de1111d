package java.io;

import java.util.Objects;

public abstract class Reader implements Readable, Closeable {

  protected Object lock;

  protected Reader() {
    lock = this;
  }

  protected Reader(Object lock) {
    this.lock = Objects.requireNonNull(lock);
  }

  public abstract int read(char[] chars, int offset, int length) throws IOException;

  public abstract void close() throws IOException;

  public int read() throws IOException {
    char[] one = new char[1];
    return read(one, 0, 1) < 0 ? -1 : one[0];
  }

  public int read(char[] chars) throws IOException {
    return read(chars, 0, chars.length);
  }

  public long skip(long count) throws IOException {
    if (count < 0) throw new IllegalArgumentException("skip value is negative");
    long skipped = 0;
    while (skipped < count && read() >= 0) skipped++;
    return skipped;
  }

  public boolean ready() throws IOException {
    return false;
  }

  public boolean markSupported() {
    return false;
  }

  public void mark(int limit) throws IOException {
    throw new IOException("mark() not supported");
  }

  public void reset() throws IOException {
    throw new IOException("reset() not supported");
  }
}
