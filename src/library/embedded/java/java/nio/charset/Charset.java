package java.nio.charset;

public abstract class Charset implements Comparable<Charset> {

  private final String name;

  protected Charset(String name, String[] aliases) {
    this.name = name;
  }

  public static Charset defaultCharset() {
    return StandardCharsets.UTF_8;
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
