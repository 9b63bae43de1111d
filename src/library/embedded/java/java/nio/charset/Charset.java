package java.nio.charset;

import cortado.internal.Encoding;
import java.io.UnsupportedEncodingException;

public abstract class Charset implements Comparable<Charset> {

  private final String name;

  protected Charset(String name, String[] aliases) {
    this.name = name;
  }

  public static Charset defaultCharset() {
    return Encoding.UTF_8;
  }

  public static Charset forName(String name) {
    if (name == null) throw new IllegalArgumentException("Null charset name");
    try {
      return Encoding.named(name);
    } catch (UnsupportedEncodingException unknown) {
      throw new UnsupportedCharsetException(name);
    }
  }

  public final String name() {
    return name;
  }

  public final String toString() {
    return name;
  }

  public final int hashCode() {
    return name.hashCode();
  }

  public final int compareTo(Charset other) {
    return name.compareToIgnoreCase(other.name);
  }
}
