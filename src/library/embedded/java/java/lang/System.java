package java.lang;

import cortado.internal.StandardInput;
import cortado.internal.StandardOutput;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Objects;
import java.util.Properties;

public final class System {

  // These are final in Java SE, where natives change them. Here they are not, so no compiler takes them for constants.
  public static InputStream in = new StandardInput();
  public static PrintStream out = new PrintStream(new StandardOutput(1));
  public static PrintStream err = new PrintStream(new StandardOutput(2));

  /** Null until the program asks for them all. From then on, they live here. */
  private static Properties properties;

  private System() {}

  public static void setIn(InputStream stream) {
    in = stream;
  }

  public static void setOut(PrintStream stream) {
    out = stream;
  }

  public static void setErr(PrintStream stream) {
    err = stream;
  }

  public static native long currentTimeMillis();

  public static native long nanoTime();

  public static native void arraycopy(Object source, int sourceOffset, Object target, int targetOffset, int length);

  public static native int identityHashCode(Object object);

  public static String getProperty(String key) {
    checkKey(key);
    return properties == null ? readProperty(key) : properties.getProperty(key);
  }

  public static synchronized Properties getProperties() {
    if (properties == null) {
      Properties all = new Properties();
      for (String key : propertyNames()) all.put(key, readProperty(key));
      properties = all;
    }
    return properties;
  }

  public static String getProperty(String key, String fallback) {
    String value = getProperty(key);
    return value == null ? fallback : value;
  }

  public static String setProperty(String key, String value) {
    String old = getProperty(key);
    if (properties != null) return (String) properties.setProperty(key, value);
    writeProperty(key, Objects.requireNonNull(value));
    return old;
  }

  public static String clearProperty(String key) {
    String old = getProperty(key);
    if (properties != null) return (String) properties.remove(key);
    writeProperty(key, null);
    return old;
  }

  public static native String getenv(String name);

  public static String lineSeparator() {
    return "\n";
  }

  public static void exit(int status) {
    Runtime.getRuntime().exit(status);
  }

  public static void gc() {
    Runtime.getRuntime().gc();
  }

  private static void checkKey(String key) {
    if (key == null) throw new NullPointerException("key can't be null");
    if (key.isEmpty()) throw new IllegalArgumentException("key can't be empty");
  }

  /** The properties stay outside the heap, which may be tiny. */
  private static native String readProperty(String key);

  private static native void writeProperty(String key, String value);

  private static native String[] propertyNames();
}
