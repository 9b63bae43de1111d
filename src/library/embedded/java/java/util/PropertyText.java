package java.util;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;

/** The format of a file of properties. */
final class PropertyText {

  private static final String BLANKS = " \t\f";
  private static final String CONTROLS = "\t\n\r\f";
  private static final String CONTROL_LETTERS = "tnrf";

  private PropertyText() {}

  static void read(BufferedReader reader, Properties into) throws IOException {
    StringBuilder entry = new StringBuilder();
    boolean goesOn = false;
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      line = line.substring(skipBlanks(line, 0));
      if (entry.length() == 0 && (line.startsWith("#") || line.startsWith("!"))) line = "";
      int end = line.length();
      while (end > 0 && line.charAt(end - 1) == '\\') end--;
      goesOn = (line.length() - end) % 2 == 1;
      entry.append(line, 0, line.length() - (goesOn ? 1 : 0));
      if (goesOn || entry.length() == 0) continue;
      define(entry.toString(), into);
      entry.setLength(0);
    }
    if (goesOn) define(entry.toString(), into);
  }

  /** The keys are sorted, as they are from Java 18 on. */
  static void write(Properties properties, Writer out, String comments, boolean asciiOnly) throws IOException {
    StringBuilder text = new StringBuilder();
    if (comments != null) writeComments(comments.replace("\r\n", "\n").replace('\r', '\n'), text);
    text.append('#').append(new Date()).append('\n');
    Map<Object, Object> sorted;
    synchronized (properties) {
      sorted = new TreeMap<>(properties);
    }
    for (Map.Entry<Object, Object> entry : sorted.entrySet()) {
      escape((String) entry.getKey(), true, asciiOnly, text).append('=');
      escape((String) entry.getValue(), false, asciiOnly, text).append('\n');
    }
    out.write(text.toString());
    out.flush();
  }

  private static void define(String line, Properties into) {
    int end = 0;
    while (end < line.length() && " \t\f=:".indexOf(line.charAt(end)) < 0) end += line.charAt(end) == '\\' ? 2 : 1;
    int start = skipBlanks(line, end);
    if (line.startsWith("=", start) || line.startsWith(":", start)) start = skipBlanks(line, start + 1);
    into.put(unescape(line.substring(0, end)), unescape(line.substring(start)));
  }

  private static int skipBlanks(String line, int at) {
    while (at < line.length() && BLANKS.indexOf(line.charAt(at)) >= 0) at++;
    return at;
  }

  private static String unescape(String escaped) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < escaped.length(); i++) {
      char c = escaped.charAt(i);
      if (c == '\\') {
        c = escaped.charAt(++i);
        if (c == 'u') {
          c = 0;
          for (int n = 0; n < 4; n++) c = (char) (16 * c + hexadecimalDigit(escaped, ++i));
        } else if (CONTROL_LETTERS.indexOf(c) >= 0) {
          c = CONTROLS.charAt(CONTROL_LETTERS.indexOf(c));
        }
      }
      text.append(c);
    }
    return text.toString();
  }

  private static int hexadecimalDigit(String text, int at) {
    int digit = at < text.length() && text.charAt(at) < 0x80 ? Character.digit(text.charAt(at), 16) : -1;
    if (digit < 0) throw new IllegalArgumentException("Malformed \\uxxxx encoding.");
    return digit;
  }

  private static StringBuilder escape(String plain, boolean isKey, boolean asciiOnly, StringBuilder text) {
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (CONTROLS.indexOf(c) >= 0) text.append('\\').append(CONTROL_LETTERS.charAt(CONTROLS.indexOf(c)));
      else if ("\\=:#!".indexOf(c) >= 0 || (c == ' ' && (isKey || i == 0))) text.append('\\').append(c);
      else if (asciiOnly && (c < ' ' || c > '~')) writeCode(c, text);
      else text.append(c);
    }
    return text;
  }

  private static void writeComments(String comments, StringBuilder text) {
    text.append('#');
    for (int i = 0; i < comments.length(); i++) {
      char c = comments.charAt(i);
      if (c > 0xff) writeCode(c, text);
      else text.append(c);
      if (c == '\n' && !comments.startsWith("#", i + 1) && !comments.startsWith("!", i + 1)) text.append('#');
    }
    text.append('\n');
  }

  private static void writeCode(char c, StringBuilder text) {
    text.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1).toUpperCase());
  }
}
