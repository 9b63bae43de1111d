package apps;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/**
 * Compresses made-up text to an .xz file, and expands it again.
 *
 * <pre>Compress BYTES PRESET</pre>
 */
public final class Compress {
    private static final int WORDS = 4000;

    public static void main(String[] args) throws Exception {
        byte[] text = text(Integer.parseInt(args[0]));
        Object options = xz("LZMA2Options").getConstructor(int.class).newInstance(Integer.parseInt(args[1]));
        byte[] packed;
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.root.resolve("text.xz");
            try (OutputStream out = (OutputStream) xz("XZOutputStream")
                    .getConstructor(OutputStream.class, xz("FilterOptions"))
                    .newInstance(Files.newOutputStream(file), options)) {
                out.write(text);
            }
            packed = Files.readAllBytes(file);
        }
        byte[] unpacked = new byte[text.length];
        Object in = xz("XZInputStream").getConstructor(InputStream.class).newInstance(new ByteArrayInputStream(packed));
        try (DataInputStream data = new DataInputStream((InputStream) in)) {
            data.readFully(unpacked);
            if (data.read() != -1 || !Arrays.equals(text, unpacked)) {
                throw new IllegalStateException("The text did not come back as it was");
            }
        }
        System.out.println(text.length + " bytes to " + packed.length + " " + Scratch.digest(packed));
    }

    private static Class<?> xz(String name) throws ClassNotFoundException {
        return Class.forName("org.tukaani.xz." + name);
    }

    /** Words of random letters, of which a few are common and most are rare, as in prose. */
    private static byte[] text(int length) {
        Random random = new Random(1);
        byte[][] words = new byte[WORDS][];
        for (int index = 0; index < WORDS; index++) {
            byte[] word = new byte[3 + random.nextInt(8)];
            for (int letter = 0; letter < word.length - 1; letter++) {
                word[letter] = (byte) ('a' + random.nextInt(26));
            }
            word[word.length - 1] = ' ';
            words[index] = word;
        }
        byte[] text = new byte[length];
        for (int filled = 0; filled < length; ) {
            byte[] word = words[random.nextInt(WORDS) >> random.nextInt(10)];
            int count = Math.min(word.length, length - filled);
            System.arraycopy(word, 0, text, filled, count);
            filled += count;
        }
        return text;
    }
}
