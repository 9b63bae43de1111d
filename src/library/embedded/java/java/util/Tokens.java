package java.util;

import java.io.IOException;
import java.io.Reader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the input of a Scanner into tokens and lines. It reads no further than it must, since a user may be typing. */
final class Tokens {

  private static final int CHUNK = 512;

  private final Reader source;
  private final StringBuilder text = new StringBuilder();
  private final char[] chunk = new char[CHUNK];
  private boolean hasEnded;
  private int position;
  /** The bounds of what was last peeked at. */
  private int start;
  private int end;
  /** Null for white space, which needs no regular expression. */
  Pattern delimiter;
  IOException failure;

  Tokens(Reader source) {
    this.source = source;
  }

  /** Null at the end of the input. */
  String peekToken() {
    discardTaken();
    start = position;
    if (delimiter == null) {
      while (has(start) && Character.isWhitespace(text.charAt(start))) start++;
      for (end = start; has(end) && !Character.isWhitespace(text.charAt(end));) end++;
    } else {
      Matcher found = find(delimiter, start, start, true);
      if (found != null) start = found.end();
      found = find(delimiter, start, start, false);
      if (found != null && found.end() == start && has(start)) found = find(delimiter, start, start + 1, false);
      end = found == null ? text.length() : found.start();
    }
    return has(start) ? text.substring(start, end) : null;
  }

  boolean hasLine() {
    return has(position);
  }

  String takeLine() {
    discardTaken();
    int first = position;
    int last = first;
    while (has(last) && !endsLine(text.charAt(last))) last++;
    position = Math.min(last + 1, text.length());
    if (has(last) && text.charAt(last) == '\r' && has(position) && text.charAt(position) == '\n') position++;
    return text.substring(first, last);
  }

  void takeDelimiter() {
    position = start;
  }

  void takeToken() {
    position = end;
  }

  /** Takes what the pattern matches right here, if it does. */
  boolean take(Pattern pattern) {
    Matcher found = find(pattern, position, position, true);
    if (found != null) position = found.end();
    return found != null;
  }

  void close() {
    try {
      source.close();
    } catch (IOException e) {
      failure = e;
    }
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029;
  }

  private Matcher find(Pattern pattern, int regionStart, int from, boolean isAnchored) {
    while (true) {
      Matcher matcher = pattern.matcher(text).region(regionStart, text.length());
      boolean found = isAnchored ? matcher.lookingAt() : matcher.find();
      while (found && matcher.start() < from) found = matcher.find();
      // More input could give a match, or a longer one.
      if (!matcher.hitEnd() || !readMore(found ? 1 : text.length() - regionStart)) return found ? matcher : null;
    }
  }

  /** Reads some text, and up to about this much if it is ready, so that a long token is searched only a few times. */
  private boolean readMore(int wanted) {
    int before = text.length();
    try {
      do {
        int count = hasEnded ? -1 : source.read(chunk, 0, CHUNK);
        if (count < 0) hasEnded = true;
        else text.append(chunk, 0, count);
      } while (!hasEnded && (text.length() == before || (text.length() - before < wanted && source.ready())));
    } catch (IOException e) {
      failure = e;
      hasEnded = true;
    }
    return text.length() > before;
  }

  private boolean has(int at) {
    while (at >= text.length()) if (!readMore(1)) return false;
    return true;
  }

  private void discardTaken() {
    if (position < CHUNK || position < text.length() / 2) return;
    text.delete(0, position);
    position = 0;
  }
}
