package java.util;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.regex.Pattern;

public final class Scanner implements Iterator<String>, Closeable {

  private final Tokens tokens;
  private int radix = 10;
  private boolean closed;

  public Scanner(InputStream source) {
    this(source, Charset.defaultCharset());
  }

  public Scanner(InputStream source, String charset) {
    this(source, Charset.forName(charset));
  }

  public Scanner(InputStream source, Charset charset) {
    this(new InputStreamReader(Objects.requireNonNull(source, "source"), charset));
  }

  public Scanner(String source) {
    this(new StringReader(source));
  }

  public Scanner(Readable source) {
    if (!(Objects.requireNonNull(source, "source") instanceof Reader)) throw new UnsupportedOperationException(
      "The embedded library scans no Readable but a Reader; the full library comes with --library=jdk"
    );
    tokens = new Tokens((Reader) source);
  }

  public Scanner useDelimiter(String pattern) {
    return useDelimiter(Pattern.compile(pattern));
  }

  public Scanner useDelimiter(Pattern pattern) {
    tokens.delimiter = pattern;
    return this;
  }

  public Scanner useRadix(int radix) {
    this.radix = checked(radix);
    return this;
  }

  public Scanner useLocale(Locale locale) {
    Objects.requireNonNull(locale);
    return this;
  }

  public Scanner reset() {
    tokens.delimiter = null;
    return useRadix(10);
  }

  public IOException ioException() {
    return tokens.failure;
  }

  public void close() {
    if (!closed) tokens.close();
    closed = true;
  }

  public boolean hasNext() {
    return open().peekToken() != null;
  }

  public String next() {
    String token = nextToken();
    tokens.takeToken();
    return token;
  }

  public boolean hasNext(String pattern) {
    String token = open().peekToken();
    return token != null && token.matches(pattern);
  }

  public String next(String pattern) {
    String token = nextToken();
    return take(token.matches(pattern) ? token : null);
  }

  public Scanner skip(String pattern) {
    if (!open().take(Pattern.compile(pattern))) throw new NoSuchElementException();
    return this;
  }

  public boolean hasNextLine() {
    return open().hasLine();
  }

  public String nextLine() {
    if (!hasNextLine()) throw new NoSuchElementException("No line found");
    return tokens.takeLine();
  }

  public boolean hasNextBoolean() {
    return isBoolean(open().peekToken());
  }

  public boolean nextBoolean() {
    String token = nextToken();
    return Boolean.parseBoolean(take(isBoolean(token) ? token : null));
  }

  public boolean hasNextByte() {
    return hasWhole(radix, Byte.SIZE);
  }

  public byte nextByte() {
    return (byte) nextWhole(radix, Byte.SIZE);
  }

  public boolean hasNextShort() {
    return hasWhole(radix, Short.SIZE);
  }

  public short nextShort() {
    return (short) nextWhole(radix, Short.SIZE);
  }

  public boolean hasNextInt() {
    return hasNextInt(radix);
  }

  public boolean hasNextInt(int radix) {
    return hasWhole(radix, Integer.SIZE);
  }

  public int nextInt() {
    return nextInt(radix);
  }

  public int nextInt(int radix) {
    return (int) nextWhole(radix, Integer.SIZE);
  }

  public boolean hasNextLong() {
    return hasNextLong(radix);
  }

  public boolean hasNextLong(int radix) {
    return hasWhole(radix, Long.SIZE);
  }

  public long nextLong() {
    return nextLong(radix);
  }

  public long nextLong(int radix) {
    return nextWhole(radix, Long.SIZE);
  }

  public boolean hasNextFloat() {
    return hasNextDouble();
  }

  public float nextFloat() {
    return Float.parseFloat(take(Numerals.decimal(nextToken())));
  }

  public boolean hasNextDouble() {
    String token = open().peekToken();
    return token != null && Numerals.decimal(token) != null;
  }

  public double nextDouble() {
    return Double.parseDouble(take(Numerals.decimal(nextToken())));
  }

  private boolean hasWhole(int radix, int bits) {
    String token = open().peekToken();
    String numeral = token == null ? null : Numerals.whole(token, checked(radix));
    try {
      if (numeral != null) parse(numeral, radix, bits);
      return numeral != null;
    } catch (NumberFormatException tooLarge) {
      return false;
    }
  }

  private long nextWhole(int radix, int bits) {
    String numeral = Numerals.whole(nextToken(), checked(radix));
    if (numeral == null) throw new InputMismatchException();
    try {
      long value = parse(numeral, radix, bits);
      tokens.takeToken();
      return value;
    } catch (NumberFormatException tooLarge) {
      throw new InputMismatchException(tooLarge.getMessage());
    }
  }

  private static long parse(String numeral, int radix, int bits) {
    if (bits == Byte.SIZE) return Byte.parseByte(numeral, radix);
    if (bits == Short.SIZE) return Short.parseShort(numeral, radix);
    return bits == Integer.SIZE ? Integer.parseInt(numeral, radix) : Long.parseLong(numeral, radix);
  }

  private static boolean isBoolean(String token) {
    return "true".equalsIgnoreCase(token) || "false".equalsIgnoreCase(token);
  }

  private static int checked(int radix) {
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) throw new IllegalArgumentException("radix:" + radix);
    return radix;
  }

  /** Passes the delimiter, and leaves the token, which may yet prove to be of the wrong kind. */
  private String nextToken() {
    String token = open().peekToken();
    tokens.takeDelimiter();
    if (token == null) throw new NoSuchElementException();
    return token;
  }

  /** Takes the token if it could be read, which null denies. */
  private String take(String reading) {
    if (reading == null) throw new InputMismatchException();
    tokens.takeToken();
    return reading;
  }

  private Tokens open() {
    if (closed) throw new IllegalStateException("Scanner closed");
    return tokens;
  }
}
