package cortado.internal;

public final class Ranges {

  private Ranges() {}

  /** The streams' check that {@code length} elements from {@code offset} lie in an array of {@code size}. */
  public static void check(int offset, int length, int size) {
    if (offset < 0 || length < 0 || length > size - offset) throw new IndexOutOfBoundsException(
      "Range [" + offset + ", " + offset + " + " + length + ") out of bounds for length " + size
    );
  }
}
