// library: jdk
// args: 70000
// stress-args: 2000
import java.io.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.zip.*;

/** java.util.zip, down to the compressed bytes. */
public class Compression {
    static byte[] data;

    static long sum(Checksum checksum, byte[] bytes) {
        checksum.update(bytes);
        return checksum.getValue();
    }

    public static void main(String[] args) throws Exception {
        data = new byte[Integer.parseInt(args[0])];
        Random random = new Random(3);
        for (int i = 0; i < data.length; i++) data[i] = i > 99 && random.nextInt(8) > 0 ? data[i - 99] : (byte) random.nextInt(40);
        checksums();
        for (int level = -1; level <= 9; level++) roundTrip(level, level == 4 ? Deflater.FILTERED : level == 5 ? Deflater.HUFFMAN_ONLY : 0);
        changingLevels();
        dictionaries();
        damage();
        archives();
    }

    static void checksums() {
        byte[] ones = new byte[20_000];
        Arrays.fill(ones, (byte) -1);
        for (Checksum checksum : List.of(new CRC32(), new Adler32(), new CRC32C())) {
            checksum.update(0x1fe);
            checksum.update(data, 5, 100);
            checksum.update(ByteBuffer.allocateDirect(300).put(data, 0, 300).position(7));
            System.out.println(sum(checksum, ones));
        }
    }

    static byte[] drain(Deflater deflater) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        deflater.finish();
        for (byte[] part = new byte[777]; !deflater.finished(); ) out.write(part, 0, deflater.deflate(part));
        return out.toByteArray();
    }

    static void roundTrip(int level, int strategy) throws Exception {
        boolean raw = level % 2 == 0;
        Deflater deflater = new Deflater(level, raw);
        deflater.setStrategy(strategy);
        deflater.setInput(ByteBuffer.allocateDirect(data.length).put(data).flip());
        byte[] packed = drain(deflater);
        Inflater inflater = new Inflater(raw);
        inflater.setInput(Arrays.copyOf(packed, packed.length + 3));
        ByteBuffer unpacked = ByteBuffer.allocateDirect(data.length + 1);
        while (!inflater.finished()) inflater.inflate(unpacked.limit(Math.min(unpacked.position() + 5000, unpacked.capacity())));
        System.out.println(level + " " + packed.length + " " + sum(new CRC32(), packed) + " " + deflater.getAdler() + " "
                + inflater.getRemaining() + " " + unpacked.flip().equals(ByteBuffer.wrap(data)));
        deflater.end();
        inflater.end();
    }

    static void changingLevels() throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater();
        try (OutputStream out = new DeflaterOutputStream(packed, deflater, 64, true)) {
            for (int level : new int[] {1, 9, 0, 6, 7, 2}) {
                deflater.setLevel(level);
                out.write(data, 0, data.length / 4);
                if (level == 6) out.flush();
            }
        }
        byte[] bytes = packed.toByteArray();
        System.out.println(sum(new CRC32(), bytes) + " " + sum(new CRC32(), new InflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes()));
        deflater.reset();
        System.out.println(Arrays.toString(drain(deflater)));
    }

    static void dictionaries() throws Exception {
        Deflater deflater = new Deflater();
        deflater.setDictionary(data, 0, 500);
        deflater.setInput(data, 100, 300);
        byte[] packed = drain(deflater), unpacked = new byte[400];
        Inflater inflater = new Inflater();
        inflater.setInput(packed);
        System.out.println(packed.length + " " + inflater.inflate(unpacked) + " " + inflater.needsDictionary() + " " + inflater.getAdler());
        try {
            inflater.setDictionary(new byte[3]);
        } catch (IllegalArgumentException e) {
            System.out.println(e.getClass());
        }
        inflater.setDictionary(ByteBuffer.allocateDirect(500).put(data, 0, 500).flip());
        System.out.println(inflater.inflate(unpacked) + " " + inflater.finished() + " " + sum(new CRC32(), unpacked));
    }

    static void damage() {
        Deflater deflater = new Deflater();
        deflater.setInput(data, 0, 1000);
        byte[] packed = drain(deflater);
        Inflater inflater = new Inflater();
        for (int at : new int[] {0, 2, 3, 9, 60, packed.length - 1}) {
            byte[] damaged = packed.clone();
            damaged[at] ^= 0x56;
            inflater.reset();
            inflater.setInput(damaged);
            try {
                System.out.println(inflater.inflate(new byte[2000]));
            } catch (DataFormatException e) {
                System.out.println(e + " " + inflater.getBytesRead() + " " + inflater.getBytesWritten());
            }
        }
    }

    static void archives() throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int member = 0; member < 2; member++) {
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(data, member, 1000);
            }
        }
        System.out.println(sum(new CRC32(), new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes()));
        File file = File.createTempFile("archive", ".zip");
        try {
            try (ZipOutputStream out = new ZipOutputStream(new FileOutputStream(file))) {
                out.putNextEntry(new ZipEntry("a/b"));
                out.write(data);
            }
            try (ZipFile zip = new ZipFile(file)) {
                ZipEntry entry = zip.getEntry("a/b");
                System.out.println(entry.getCompressedSize() + " " + Arrays.equals(data, zip.getInputStream(entry).readAllBytes()));
            }
        } finally {
            file.delete();
        }
    }
}
