package java.io;

public class DataOutputStream extends FilterOutputStream implements DataOutput {

  protected int written;

  public DataOutputStream(OutputStream out) {
    super(out);
  }

  public final int size() {
    return written;
  }

  public synchronized void write(int b) throws IOException {
    put(b, 1);
  }

  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    count(length);
  }

  public final void writeBoolean(boolean value) throws IOException {
    put(value ? 1 : 0, 1);
  }

  public final void writeByte(int value) throws IOException {
    put(value, 1);
  }

  public final void writeShort(int value) throws IOException {
    put(value, 2);
  }

  public final void writeChar(int value) throws IOException {
    put(value, 2);
  }

  public final void writeInt(int value) throws IOException {
    put(value, 4);
  }

  public final void writeLong(long value) throws IOException {
    put(value, 8);
  }

  public final void writeFloat(float value) throws IOException {
    put(Float.floatToIntBits(value), 4);
  }

  public final void writeDouble(double value) throws IOException {
    put(Double.doubleToLongBits(value), 8);
  }

  public final void writeBytes(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) put(text.charAt(i), 1);
  }

  public final void writeChars(String text) throws IOException {
    for (int i = 0; i < text.length(); i++) put(text.charAt(i), 2);
  }

  public final void writeUTF(String text) throws IOException {
    char[] chars = text.toCharArray();
    int length = 0;
    for (char c : chars) length += encodedLength(c);
    if (length > 0xffff) {
      String ends = text.substring(0, 8) + "..." + text.substring(chars.length - 8);
      throw new UTFDataFormatException("encoded string (" + ends + ") too long: " + length + " bytes");
    }
    put(length, 2);
    for (char c : chars) {
      int size = encodedLength(c);
      int marks = size == 2 ? 0xc080 : 0xe08080;
      put(size == 1 ? c : marks | ((c >> 12) << 16) | (((c >> 6) & 0x3f) << 8) | (c & 0x3f), size);
    }
  }

  private static int encodedLength(char c) {
    return c != 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
  }

  /** Writes the low {@code size} bytes of {@code value}, the most significant first. */
  private void put(long value, int size) throws IOException {
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) out.write((int) (value >>> shift) & 0xff);
    count(size);
  }

  private void count(int length) {
    written = (int) Math.min((long) written + length, Integer.MAX_VALUE);
  }
}
