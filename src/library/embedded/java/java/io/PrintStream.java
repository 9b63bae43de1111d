package java.io;

import cortado.internal.Encoding;
import cortado.internal.StandardOutput;
import java.nio.charset.Charset;
import java.util.Locale;

public class PrintStream extends FilterOutputStream implements Appendable, Closeable {

  private final boolean autoFlush;
  /** Null for the default, so that printing to a standard stream loads no charset. */
  private Charset charset;
  private boolean failed;
  /** A high surrogate that ended the last text, and waits for its partner. */
  private char pending;

  public PrintStream(OutputStream out) {
    this(out, false);
  }

  public PrintStream(OutputStream out, boolean autoFlush) {
    this(out, autoFlush, (Charset) null);
  }

  public PrintStream(OutputStream out, boolean autoFlush, String encoding) throws UnsupportedEncodingException {
    this(out, autoFlush, Encoding.named(encoding));
  }

  public PrintStream(OutputStream out, boolean autoFlush, Charset charset) {
    super(out);
    if (out == null) throw new NullPointerException("Null output stream");
    this.autoFlush = autoFlush;
    this.charset = charset;
  }

  public synchronized void write(int b) {
    try {
      open().write(b);
      if (autoFlush && b == '\n') out.flush();
    } catch (IOException failure) {
      failed = true;
    }
  }

  public synchronized void write(byte[] bytes, int offset, int length) {
    try {
      open().write(bytes, offset, length);
      if (autoFlush) out.flush();
    } catch (IOException failure) {
      failed = true;
    }
  }

  public void writeBytes(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  public synchronized void flush() {
    try {
      open().flush();
    } catch (IOException failure) {
      failed = true;
    }
  }

  public synchronized void close() {
    try {
      if (out != null) super.close();
    } catch (IOException failure) {
      failed = true;
    }
    out = null;
  }

  public boolean checkError() {
    if (out != null) flush();
    return failed || (out instanceof PrintStream && ((PrintStream) out).checkError());
  }

  protected void setError() {
    failed = true;
  }

  protected void clearError() {
    failed = false;
  }

  public void print(String text) {
    emit(text == null ? "null" : text, false);
  }

  public void print(Object item) {
    emit(String.valueOf(item), false);
  }

  public void print(boolean item) {
    emit(String.valueOf(item), false);
  }

  public void print(char item) {
    emit(String.valueOf(item), false);
  }

  public void print(int item) {
    emit(String.valueOf(item), false);
  }

  public void print(long item) {
    emit(String.valueOf(item), false);
  }

  public void print(float item) {
    emit(String.valueOf(item), false);
  }

  public void print(double item) {
    emit(String.valueOf(item), false);
  }

  public void print(char[] item) {
    emit(String.valueOf(item), false);
  }

  public void println() {
    emit("", true);
  }

  public void println(String text) {
    line(text);
  }

  public void println(Object item) {
    line(String.valueOf(item));
  }

  public void println(boolean item) {
    line(String.valueOf(item));
  }

  public void println(char item) {
    line(String.valueOf(item));
  }

  public void println(int item) {
    line(String.valueOf(item));
  }

  public void println(long item) {
    line(String.valueOf(item));
  }

  public void println(float item) {
    line(String.valueOf(item));
  }

  public void println(double item) {
    line(String.valueOf(item));
  }

  public void println(char[] item) {
    line(String.valueOf(item));
  }

  public PrintStream printf(Locale locale, String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintStream format(Locale locale, String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintStream printf(String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintStream format(String pattern, Object... arguments) {
    print(String.format(pattern, arguments));
    return this;
  }

  public PrintStream append(char c) {
    print(c);
    return this;
  }

  public PrintStream append(CharSequence text) {
    print(String.valueOf(text));
    return this;
  }

  public PrintStream append(CharSequence text, int start, int end) {
    return append((text == null ? "null" : text).subSequence(start, end));
  }

  private void line(String text) {
    if (getClass() == PrintStream.class) {
      emit(text == null ? "null" : text, true);
      return;
    }
    // A subclass may have overridden print.
    synchronized (this) {
      print(text);
      emit("", true);
    }
  }

  private synchronized void emit(String text, boolean endLine) {
    if (pending != 0) text = String.valueOf(pending).concat(text);
    pending = 0;
    int last = text.length() - 1;
    if (!endLine && last >= 0 && (text.charAt(last) & 0xfc00) == 0xd800) {
      pending = text.charAt(last);
      text = text.substring(0, last);
    }
    if (out instanceof StandardOutput && charset == null) {
      try {
        ((StandardOutput) out).write(text, endLine);
      } catch (IOException failure) {
        failed = true;
      }
    } else {
      byte[] bytes = (endLine ? text.concat("\n") : text).getBytes(charset == null ? Encoding.UTF_8 : charset);
      if (charset != null) charset = ((Encoding) charset).after(bytes, 0, bytes.length);
      write(bytes, 0, bytes.length);
    }
  }

  private OutputStream open() throws IOException {
    if (out == null) throw new IOException("Stream closed");
    return out;
  }
}
