package java.io;

public class DataInputStream extends FilterInputStream implements DataInput {

  public DataInputStream(InputStream in) {
    super(in);
  }

  public final void readFully(byte[] bytes) throws IOException {
    readFully(bytes, 0, bytes.length);
  }

  public final void readFully(byte[] bytes, int offset, int length) throws IOException {
    if (in.readNBytes(bytes, offset, length) < length) throw new EOFException();
  }

  public final int skipBytes(int count) throws IOException {
    int skipped = 0;
    for (long step; skipped < count && (step = in.skip(count - skipped)) > 0;) skipped += step;
    return skipped;
  }

  public final int readUnsignedByte() throws IOException {
    int b = in.read();
    if (b < 0) throw new EOFException();
    return b;
  }

  public final boolean readBoolean() throws IOException {
    return readUnsignedByte() != 0;
  }

  public final byte readByte() throws IOException {
    return (byte) readUnsignedByte();
  }

  public final int readUnsignedShort() throws IOException {
    return (readUnsignedByte() << 8) | readUnsignedByte();
  }

  public final short readShort() throws IOException {
    return (short) readUnsignedShort();
  }

  public final char readChar() throws IOException {
    return (char) readUnsignedShort();
  }

  public final int readInt() throws IOException {
    return (readUnsignedShort() << 16) | readUnsignedShort();
  }

  public final long readLong() throws IOException {
    return ((long) readInt() << 32) | (readInt() & 0xffffffffL);
  }

  public final float readFloat() throws IOException {
    return Float.intBitsToFloat(readInt());
  }

  public final double readDouble() throws IOException {
    return Double.longBitsToDouble(readLong());
  }

  public final String readUTF() throws IOException {
    return readUTF(this);
  }

  public static final String readUTF(DataInput in) throws IOException {
    byte[] bytes = new byte[in.readUnsignedShort()];
    in.readFully(bytes);
    StringBuilder text = new StringBuilder(bytes.length);
    for (int at = 0; at < bytes.length;) {
      int first = bytes[at] & 0xff;
      int length = first < 0x80 ? 1 : first >> 5 == 6 ? 2 : first >> 4 == 14 ? 3 : 0;
      if (length == 0) throw malformed(at);
      if (at + length > bytes.length) throw new UTFDataFormatException("malformed input: partial character at end");
      int c = length == 1 ? first : first & (0x7f >> length);
      for (int i = 1; i < length; i++) {
        if ((bytes[at + i] & 0xc0) != 0x80) throw malformed(at + 2);
        c = (c << 6) | (bytes[at + i] & 0x3f);
      }
      text.append((char) c);
      at += length;
    }
    return text.toString();
  }

  private static UTFDataFormatException malformed(int at) {
    return new UTFDataFormatException("malformed input around byte " + at);
  }
}
