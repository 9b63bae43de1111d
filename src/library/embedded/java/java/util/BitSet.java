package java.util;

import java.io.Serializable;

public class BitSet implements Cloneable, Serializable {

  private long[] words;
  /** No word from here on has a bit set. Those just below may have none either. */
  private int used;
  /** A clone keeps the capacity only if it was asked for, which size() shows. */
  private boolean wasSized;

  public BitSet() {
    words = new long[1];
  }

  public BitSet(int bits) {
    if (bits < 0) throw new NegativeArraySizeException("nbits < 0: " + bits);
    words = new long[((bits - 1) >> 6) + 1];
    wasSized = true;
  }

  public static BitSet valueOf(long[] longs) {
    BitSet set = new BitSet();
    set.words = longs;
    set.used = longs.length;
    set.words = set.toLongArray();
    return set;
  }

  public static BitSet valueOf(byte[] bytes) {
    long[] longs = new long[(bytes.length + 7) / 8];
    for (int i = 0; i < bytes.length; i++) longs[i >> 3] |= (bytes[i] & 0xffL) << (8 * i);
    return valueOf(longs);
  }

  public long[] toLongArray() {
    return Arrays.copyOf(words, trim());
  }

  public byte[] toByteArray() {
    byte[] bytes = new byte[(length() + 7) >>> 3];
    for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) (words[i >> 3] >>> (8 * i));
    return bytes;
  }

  public boolean get(int index) {
    int word = check(index, "bitIndex") >> 6;
    return word < used && (words[word] & (1L << index)) != 0;
  }

  public void set(int index) {
    int word = reach(check(index, "bitIndex") >> 6);
    words[word] |= 1L << index;
  }

  public void clear(int index) {
    int word = check(index, "bitIndex") >> 6;
    if (word < used) words[word] &= ~(1L << index);
  }

  public void flip(int index) {
    int word = reach(check(index, "bitIndex") >> 6);
    words[word] ^= 1L << index;
  }

  public void set(int index, boolean value) {
    if (value) set(index);
    else clear(index);
  }

  public void set(int from, int to) {
    checkRange(from, to);
    change(from, to, -1, -1);
  }

  public void clear(int from, int to) {
    checkRange(from, to);
    change(from, Math.min(to, length()), -1, 0);
  }

  public void flip(int from, int to) {
    checkRange(from, to);
    change(from, to, 0, -1);
  }

  public void set(int from, int to, boolean value) {
    if (value) set(from, to);
    else clear(from, to);
  }

  public void clear() {
    while (used > 0) words[--used] = 0;
  }

  public BitSet get(int from, int to) {
    checkRange(from, to);
    int bits = Math.max(0, Math.min(to, length()) - from);
    BitSet part = new BitSet(bits);
    part.used = part.words.length;
    for (int i = 0, word = from >> 6; i < part.used; i++, word++) {
      part.words[i] = (word(word) >>> from) | ((word(word + 1) << 1) << ~from);
    }
    if (bits > 0) part.words[part.used - 1] &= -1L >>> -bits;
    return part;
  }

  public int nextSetBit(int from) {
    return next(from, 0);
  }

  public int nextClearBit(int from) {
    return next(from, -1);
  }

  public int previousSetBit(int from) {
    return previous(Math.min(from, length() - 1), 0);
  }

  public int previousClearBit(int from) {
    return previous(from, -1);
  }

  public int length() {
    int count = trim();
    return count == 0 ? 0 : 64 * count - Long.numberOfLeadingZeros(words[count - 1]);
  }

  public int size() {
    return 64 * words.length;
  }

  public boolean isEmpty() {
    return trim() == 0;
  }

  public int cardinality() {
    int count = 0;
    for (int i = 0; i < used; i++) count += Long.bitCount(words[i]);
    return count;
  }

  public boolean intersects(BitSet other) {
    for (int i = 0; i < used; i++) if ((words[i] & other.word(i)) != 0) return true;
    return false;
  }

  public void and(BitSet other) {
    for (int i = 0; i < used; i++) words[i] &= other.word(i);
  }

  public void andNot(BitSet other) {
    for (int i = 0; i < used; i++) words[i] &= ~other.word(i);
  }

  public void or(BitSet other) {
    for (int i = reach(other.trim() - 1); i >= 0; i--) words[i] |= other.words[i];
  }

  public void xor(BitSet other) {
    for (int i = reach(other.trim() - 1); i >= 0; i--) words[i] ^= other.words[i];
  }

  public boolean equals(Object other) {
    if (!(other instanceof BitSet) || ((BitSet) other).trim() != trim()) return false;
    for (int i = 0; i < used; i++) if (words[i] != ((BitSet) other).words[i]) return false;
    return true;
  }

  public int hashCode() {
    long hash = 1234;
    for (int i = 0; i < used; i++) hash ^= words[i] * (i + 1);
    return Long.hashCode(hash);
  }

  public Object clone() {
    if (!wasSized) words = toLongArray();
    try {
      BitSet copy = (BitSet) super.clone();
      copy.words = words.clone();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int i = nextSetBit(0); i >= 0; i = i == Integer.MAX_VALUE ? -1 : nextSetBit(i + 1)) text.add(Integer.toString(i));
    return text.toString();
  }

  private long word(int index) {
    return index < used ? words[index] : 0;
  }

  private int trim() {
    while (used > 0 && words[used - 1] == 0) used--;
    return used;
  }

  /** Makes a word usable, and returns its index. */
  private int reach(int word) {
    if (word < used) return word;
    if (word >= words.length) {
      words = Arrays.copyOf(words, Math.max(2 * words.length, word + 1));
      wasSized = false;
    }
    used = word + 1;
    return word;
  }

  /** Within the range, clears the bits of `cleared` in each word, and then flips those of `flipped`. */
  private void change(int from, int to, long cleared, long flipped) {
    if (from >= to) return;
    int last = reach((to - 1) >> 6);
    long mask = -1L << from;
    for (int i = from >> 6; i <= last; i++, mask = -1) {
      if (i == last) mask &= -1L >>> -to;
      words[i] = (words[i] & ~(cleared & mask)) ^ (flipped & mask);
    }
  }

  /** `inverse` is all ones to look for a clear bit, and zero for one that is set. */
  private int next(int from, long inverse) {
    long mask = -1L << check(from, "fromIndex");
    for (int i = from >> 6; i < used || inverse != 0; i++, mask = -1) {
      long bits = (word(i) ^ inverse) & mask;
      if (bits != 0) return 64 * i + Long.numberOfTrailingZeros(bits);
    }
    return -1;
  }

  private int previous(int from, long inverse) {
    if (from < -1) throw new IndexOutOfBoundsException("fromIndex < -1: " + from);
    long mask = -1L >>> ~from;
    for (int i = from >> 6; i >= 0; i--, mask = -1) {
      long bits = (word(i) ^ inverse) & mask;
      if (bits != 0) return 64 * i + 63 - Long.numberOfLeadingZeros(bits);
    }
    return -1;
  }

  private static int check(int index, String name) {
    if (index < 0) throw new IndexOutOfBoundsException(name + " < 0: " + index);
    return index;
  }

  private static void checkRange(int from, int to) {
    if (check(from, "fromIndex") > check(to, "toIndex")) throw new IndexOutOfBoundsException(
      "fromIndex: " + from + " > toIndex: " + to
    );
  }
}
