package java.util;

public class StringTokenizer implements Enumeration<Object> {

  private final String text;
  private final boolean returnsDelimiters;
  private String delimiters;
  private int position;

  public StringTokenizer(String text) {
    this(text, " \t\n\r\f");
  }

  public StringTokenizer(String text, String delimiters) {
    this(text, delimiters, false);
  }

  public StringTokenizer(String text, String delimiters, boolean returnsDelimiters) {
    this.text = Objects.requireNonNull(text);
    this.delimiters = delimiters;
    this.returnsDelimiters = returnsDelimiters;
  }

  public boolean hasMoreTokens() {
    return startOfToken(position) < text.length();
  }

  public String nextToken() {
    int start = position = startOfToken(position);
    if (start == text.length()) throw new NoSuchElementException();
    position = endOfToken(start);
    return text.substring(start, position);
  }

  public String nextToken(String delimiters) {
    this.delimiters = delimiters;
    return nextToken();
  }

  public boolean hasMoreElements() {
    return hasMoreTokens();
  }

  public Object nextElement() {
    return nextToken();
  }

  public int countTokens() {
    int count = 0;
    for (int at = startOfToken(position); at < text.length(); at = startOfToken(endOfToken(at))) count++;
    return count;
  }

  private int startOfToken(int at) {
    return returnsDelimiters ? at : skip(at, true);
  }

  private int endOfToken(int start) {
    int end = skip(start, false);
    return end > start ? end : start + Character.charCount(text.codePointAt(start));
  }

  private int skip(int at, boolean isDelimiter) {
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (delimiters.indexOf(c) >= 0 != isDelimiter) break;
      at += Character.charCount(c);
    }
    return at;
  }
}
