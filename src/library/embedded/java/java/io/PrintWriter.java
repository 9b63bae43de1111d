package java.io;

import java.util.Locale;

public class PrintWriter extends Writer {

  protected Writer out;
  private final boolean autoFlush;
  private boolean failed;

  public PrintWriter(Writer out) {
    this(out, false);
  }

  public PrintWriter(Writer out, boolean autoFlush) {
    super(out);
    this.out = out;
    this.autoFlush = autoFlush;
  }

  public PrintWriter(OutputStream out) {
    this(out, false);
  }

  public PrintWriter(OutputStream out, boolean autoFlush) {
    this(new BufferedWriter(new OutputStreamWriter(out)), autoFlush);
  }

  public void write(int c) {
    try {
      open().write(c);
    } catch (IOException failure) {
      failed = true;
    }
  }

  public void write(char[] chars, int offset, int length) {
    try {
      open().write(chars, offset, length);
    } catch (IOException failure) {
      failed = true;
    }
  }

  public void write(String text, int offset, int length) {
    try {
      open().write(text, offset, length);
    } catch (IOException failure) {
      failed = true;
    }
  }

  public void write(char[] chars) {
    write(chars, 0, chars.length);
  }

  public void write(String text) {
    write(text, 0, text.length());
  }

  public void flush() {
    try {
      open().flush();
    } catch (IOException failure) {
      failed = true;
    }
  }

  public void close() {
    try {
      if (out != null) out.close();
    } catch (IOException failure) {
      failed = true;
    }
    out = null;
  }

  public boolean checkError() {
    if (out != null) flush();
    return failed;
  }

  public void print(String text) {
    write(text == null ? "null" : text);
  }

  public void print(char[] item) {
    write(item);
  }

  public void print(char item) {
    write(item);
  }

  public void print(Object item) {
    write(String.valueOf(item));
  }

  public void print(boolean item) {
    write(String.valueOf(item));
  }

  public void print(int item) {
    write(String.valueOf(item));
  }

  public void print(long item) {
    write(String.valueOf(item));
  }

  public void print(float item) {
    write(String.valueOf(item));
  }

  public void print(double item) {
    write(String.valueOf(item));
  }

  public void println() {
    write('\n');
    if (autoFlush) flush();
  }

  public void println(String text) {
    synchronized (lock) {
      print(text);
      println();
    }
  }

  public void println(Object item) {
    println(String.valueOf(item));
  }

  public void println(boolean item) {
    println(String.valueOf(item));
  }

  public void println(char item) {
    println(String.valueOf(item));
  }

  public void println(int item) {
    println(String.valueOf(item));
  }

  public void println(long item) {
    println(String.valueOf(item));
  }

  public void println(float item) {
    println(String.valueOf(item));
  }

  public void println(double item) {
    println(String.valueOf(item));
  }

  public void println(char[] item) {
    println(String.valueOf(item));
  }

  public PrintWriter printf(Locale locale, String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintWriter format(Locale locale, String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintWriter printf(String pattern, Object... arguments) {
    return format(pattern, arguments);
  }

  public PrintWriter format(String pattern, Object... arguments) {
    print(String.format(pattern, arguments));
    if (autoFlush) flush();
    return this;
  }

  public PrintWriter append(char c) {
    write(c);
    return this;
  }

  public PrintWriter append(CharSequence text) {
    write(String.valueOf(text));
    return this;
  }

  public PrintWriter append(CharSequence text, int start, int end) {
    return append((text == null ? "null" : text).subSequence(start, end));
  }

  private Writer open() throws IOException {
    if (out == null) throw new IOException("Stream closed");
    return out;
  }
}
