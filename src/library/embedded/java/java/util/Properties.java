package java.util;

import cortado.internal.Encoding;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;

public class Properties extends Hashtable<Object, Object> {

  private static final int LISTED_LENGTH = 40;

  protected volatile Properties defaults;

  public Properties() {}

  public Properties(int capacity) {
    super(capacity);
  }

  public Properties(Properties defaults) {
    this.defaults = defaults;
  }

  public String getProperty(String key) {
    Object value = super.get(key);
    return value instanceof String ? (String) value : defaults == null ? null : defaults.getProperty(key);
  }

  public String getProperty(String key, String fallback) {
    String value = getProperty(key);
    return value == null ? fallback : value;
  }

  public synchronized Object setProperty(String key, String value) {
    return put(key, value);
  }

  public Enumeration<?> propertyNames() {
    return gather(new Hashtable<>(), false).keys();
  }

  public Set<String> stringPropertyNames() {
    return Collections.unmodifiableSet(gather(new HashMap<>(), true).keySet());
  }

  public synchronized void load(InputStream in) throws IOException {
    load(new InputStreamReader(Objects.requireNonNull(in, "inStream parameter is null"), Encoding.LATIN_1));
  }

  public synchronized void load(Reader reader) throws IOException {
    PropertyText.read(new BufferedReader(Objects.requireNonNull(reader, "reader parameter is null")), this);
  }

  public void store(OutputStream out, String comments) throws IOException {
    PropertyText.write(this, new OutputStreamWriter(out, Encoding.LATIN_1), comments, true);
  }

  public void store(Writer out, String comments) throws IOException {
    PropertyText.write(this, out, comments, false);
  }

  public void list(PrintStream out) {
    out.print(listing());
  }

  public void list(PrintWriter out) {
    out.print(listing());
  }

  private String listing() {
    StringBuilder text = new StringBuilder("-- listing properties --\n");
    for (Entry<String, Object> entry : gather(new HashMap<>(), false).entrySet()) {
      String value = (String) entry.getValue();
      if (value.length() > LISTED_LENGTH) value = value.substring(0, LISTED_LENGTH - 3).concat("...");
      text.append(entry.getKey()).append('=').append(value).append('\n');
    }
    return text.toString();
  }

  private synchronized <M extends Map<String, Object>> M gather(M all, boolean stringsOnly) {
    if (defaults != null) defaults.gather(all, stringsOnly);
    for (Entry<Object, Object> entry : entrySet()) {
      boolean isText = entry.getKey() instanceof String && entry.getValue() instanceof String;
      if (isText || !stringsOnly) all.put((String) entry.getKey(), entry.getValue());
    }
    return all;
  }
}
