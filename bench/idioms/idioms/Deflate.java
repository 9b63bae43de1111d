package idioms;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Compresses text, expands it again and takes its CRC. */
public final class Deflate extends Idiom {
    private final byte[] text = prose(3000).getBytes(StandardCharsets.UTF_8);

    public Deflate() {
        super(1073606787);
    }

    @Override
    int work(int seed) throws Exception {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(text, seed, text.length - seed);
        }
        CRC32 crc = new CRC32();
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
            crc.update(in.readAllBytes());
        }
        return (int) crc.getValue();
    }
}
