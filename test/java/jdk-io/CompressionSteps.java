// library: jdk
// args: 24
// stress-args: 2
// quick: default@jdk
import java.io.ByteArrayOutputStream;
import java.util.*;
import java.util.zip.*;

/** Seeded streams take turns, in pieces of every size. Each call's counts, bytes, checksum and error are zlib's. */
public class CompressionSteps {
  static long hash;

  static void note(long... values) {
    for (long value : values) hash = Long.rotateLeft(hash, 7) * 31 + value;
  }

  /** Stretches of noise, of few letters, of runs, and of copies from near and far. */
  static byte[] text(Random random, int length) {
    byte[] text = new byte[length];
    for (int at = 0; at < length; ) {
      int kind = random.nextInt(5), end = Math.min(length, at + 1 + random.nextInt(1 + length / 3));
      while (at < end) {
        int distance = 1 + random.nextInt(kind == 2 ? 20 : kind == 3 ? 2000 : 33_000);
        if (kind < 2 || distance > at) text[at++] = (byte) random.nextInt(kind == 1 ? 5 : 256);
        else for (int left = random.nextInt(kind == 4 ? 12 : 400); left >= 0 && at < end; left--, at++) text[at] = text[at - distance];
      }
    }
    return text;
  }

  /** A text is compressed, perhaps damaged, and expanded. */
  static class Trip {
    final Random random;
    final byte[] text, dictionary;
    final int inputPiece, outputPiece;
    final boolean isRaw, flushes;
    final ByteArrayOutputStream written = new ByteArrayOutputStream();
    Deflater deflater;
    Inflater inflater;
    byte[] source;
    int given;

    Trip(int seed) {
      random = new Random(seed * 0x9e3779b97f4a7c15L);
      source = text = text(random, random.nextInt(seed % 4 == 0 ? 3000 : 200_000));
      dictionary = random.nextInt(4) == 0 ? Arrays.copyOf(text, random.nextInt(40_000) + 1) : null;
      inputPiece = 1 << 7 + random.nextInt(11);
      outputPiece = 1 << 7 + random.nextInt(11);
      isRaw = random.nextBoolean();
      flushes = random.nextInt(3) == 0;
      deflater = new Deflater(random.nextInt(10), isRaw);
      if (random.nextInt(4) == 0) deflater.setStrategy(random.nextInt(3));
      if (dictionary != null) deflater.setDictionary(dictionary);
    }

    int size(int piece) {
      return random.nextInt(random.nextInt(8) == 0 ? 8 : piece);
    }

    boolean deflate(byte[] out) {
      if (deflater.needsInput()) {
        int count = Math.min(size(inputPiece), source.length - given);
        deflater.setInput(source, given, count);
        given += count;
        if (given == source.length) deflater.finish();
        else if (flushes && random.nextInt(30) == 0) deflater.setLevel(random.nextInt(10));
      }
      int flush = flushes && random.nextInt(10) == 0 ? Deflater.SYNC_FLUSH + random.nextInt(2) : Deflater.NO_FLUSH;
      written.write(out, 0, deflater.deflate(out, 0, out.length, flush));
      note(deflater.getBytesRead(), deflater.getBytesWritten(), isRaw ? 0 : deflater.getAdler());
      if (!deflater.finished()) return true;
      if (random.nextInt(4) > 0) deflater.end();
      source = Arrays.copyOf(written.toByteArray(), written.size() + 5);
      if (random.nextInt(3) == 0) source[random.nextInt(written.size())] ^= 1 << random.nextInt(8);
      written.reset();
      given = 0;
      inflater = new Inflater(isRaw);
      if (isRaw && dictionary != null) inflater.setDictionary(dictionary);
      return true;
    }

    boolean inflate(byte[] out) throws DataFormatException {
      if (inflater.needsInput() && given < source.length) {
        int count = Math.min(size(inputPiece), source.length - given);
        inflater.setInput(source, given, count);
        given += count;
      }
      int count = inflater.inflate(out);
      written.write(out, 0, count);
      note(inflater.getBytesRead(), count, isRaw ? 0 : inflater.getAdler());
      if (inflater.needsDictionary()) inflater.setDictionary(dictionary);
      else if (count == 0 && out.length > 0 && given == source.length && inflater.needsInput()) return false;
      return !inflater.finished();
    }

    /** Makes one call, and says whether there are more. */
    boolean step() {
      byte[] out = new byte[size(outputPiece)];
      String ending;
      try {
        boolean goesOn = inflater == null ? deflate(out) : inflate(out);
        note(Arrays.hashCode(out));
        if (goesOn) return true;
        ending = String.valueOf(Arrays.equals(text, written.toByteArray()));
      } catch (DataFormatException | IllegalArgumentException e) {
        ending = e.getMessage();
      }
      System.out.println(source.length + " " + inflater.getBytesRead() + " " + inflater.getBytesWritten() + " " + ending + " " + hash);
      if (random.nextInt(4) > 0) inflater.end();
      return false;
    }
  }

  public static void main(String[] args) {
    int trips = Integer.parseInt(args[0]);
    Random random = new Random(1);
    List<Trip> running = new ArrayList<>();
    for (int seed = 0; seed < trips || !running.isEmpty(); ) {
      if (seed < trips && running.size() <= seed / 8 % 3) running.add(new Trip(seed++));
      int turn = random.nextInt(running.size());
      if (!running.get(turn).step()) running.remove(turn);
    }
    byte[] bytes = text(random, 20_000);
    Arrays.fill(bytes, 10_000, 20_000, (byte) -1);
    for (Checksum checksum : List.of(new CRC32(), new Adler32())) {
      for (int left = 20 * trips; left > 0; left--) {
        checksum.update(random.nextInt());
        checksum.update(bytes, random.nextInt(10_000), random.nextInt(left % 4 == 0 ? 10_000 : 50));
        note(checksum.getValue());
      }
      System.out.println(hash);
    }
  }
}
