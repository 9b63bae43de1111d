// expect: compiled
// stress-args: 20
import java.util.Arrays;

/** Fills and string loops work a vector at a time, so every length and position around a vector's size is tried. */
public class BulkLoops {
  static final String[] ALPHABETS = { "abcdefgh", "a\u00e9\u00ffz\u0080", "a\u0161\uffff\u0100b" };

  public static void main(String[] args) throws Exception {
    int limit = args.length > 0 ? Integer.parseInt(args[0]) : 50;
    for (int length = 0; length < limit; length++) {
      for (int from = -1; from <= length + 1; from += 3) for (int to = from - 1; to <= length + 1; to += 2) fill(length, from, to);
    }
    fill(4, Integer.MAX_VALUE, Integer.MIN_VALUE);
    fill(4, 1, Integer.MIN_VALUE);
    try {
      Arrays.fill((int[]) null, 1);
    } catch (NullPointerException e) {
      System.out.println("null");
    }
    Sum.print("fill");
    for (String alphabet : ALPHABETS) {
      for (int length = 0; length < limit; length++) compare(text(alphabet, length));
      Sum.print("text");
    }
  }

  static void fill(int length, int from, int to) {
    byte[] bytes = new byte[length];
    char[] chars = new char[length];
    int[] ints = new int[length];
    long[] longs = new long[length];
    float[] floats = new float[length];
    double[] doubles = new double[length];
    boolean[] flags = new boolean[length];
    Arrays.fill(bytes, (byte) -3);
    Arrays.fill(ints, 0x81234567);
    Arrays.fill(doubles, -0.0);
    try {
      Arrays.fill(bytes, from, to, (byte) -128);
      Arrays.fill(chars, from, to, '\ufedc');
      Arrays.fill(ints, from, to, -2);
      Arrays.fill(longs, from, to, 0x0123456789abcdefL);
      Arrays.fill(floats, from, to, 1.5f);
      Arrays.fill(doubles, from, to, Math.PI);
      Arrays.fill(flags, from, to, true);
    } catch (RuntimeException e) {
      Sum.add(e.getClass().getName().hashCode());
    }
    for (int i = 0; i < length; i++) {
      Sum.add(bytes[i] + chars[i] + ints[i] + longs[i] + (flags[i] ? 1 : 0));
      Sum.add(floats[i]);
      Sum.add(doubles[i]);
    }
  }

  static String text(String alphabet, int length) {
    char[] chars = new char[length];
    for (int i = 0; i < length; i++) chars[i] = alphabet.charAt((i * i / 7) % alphabet.length());
    return new String(chars);
  }

  static void compare(String text) throws Exception {
    Sum.add(text.hashCode());
    Sum.add(Arrays.hashCode(text.toCharArray()));
    Sum.add(text.equals(new String(text.getBytes("UTF-8"), "UTF-8")) ? 1 : 0);
    for (int at = 0; at <= text.length(); at++) {
      String head = text.substring(0, at);
      String changed = head + '#' + text.substring(Math.min(at + 1, text.length()));
      Sum.add(text.compareTo(changed) * 31 + changed.compareTo(head) * 7 + (text.equals(changed) ? 1 : 0));
      Sum.add(changed.indexOf('#') * 961 + changed.indexOf('#', at + 1) * 31 + head.indexOf('#'));
      Sum.add(text.indexOf('a', at) * 961 + text.indexOf(0x161, at) * 31 + text.indexOf(-1) + text.indexOf(0xff));
      Sum.add(text.indexOf(text.substring(at)) * 31 + changed.indexOf(head, 1) + (changed.startsWith(head) ? 1 : 0));
      // The text is in the builder's array, but past its length. And its characters differ from others' in the high byte alone.
      StringBuilder cut = new StringBuilder(changed);
      cut.setLength(at);
      Sum.add(cut.indexOf(changed.substring(at / 2, at + 1)) * 31 + cut.indexOf(head.substring(at / 2), at / 3));
      Sum.add(changed.indexOf("a#") * 961 + changed.indexOf("\u0161#") * 31 + changed.indexOf("#", Integer.MAX_VALUE));
    }
  }
}
