package java.io;

public class StringWriter extends Writer {

  private final StringBuffer text;

  public StringWriter() {
    this(16);
  }

  public StringWriter(int size) {
    if (size < 0) throw new IllegalArgumentException("Negative buffer size");
    text = new StringBuffer(size);
    lock = text;
  }

  public void write(char[] chars, int offset, int length) {
    text.append(chars, offset, length);
  }

  public void write(String more) {
    text.append(more);
  }

  public StringWriter append(char c) {
    text.append(c);
    return this;
  }

  public StringWriter append(CharSequence more) {
    text.append(more);
    return this;
  }

  public StringWriter append(CharSequence more, int start, int end) {
    text.append(more, start, end);
    return this;
  }

  public StringBuffer getBuffer() {
    return text;
  }

  public String toString() {
    return text.toString();
  }

  public void flush() {}

  public void close() throws IOException {}
}
