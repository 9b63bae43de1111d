package idioms;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;

/** Hashes bytes with SHA-256 and MD5. */
public final class Digests extends Idiom {
    private final byte[] text = prose(600).getBytes(StandardCharsets.UTF_8);

    public Digests() {
        super(1630698971);
    }

    @Override
    int work(int seed) throws Exception {
        byte[] sha = MessageDigest.getInstance("SHA-256").digest(text);
        byte[] md5 = MessageDigest.getInstance("MD5").digest(text);
        return mix(Arrays.hashCode(sha), Arrays.hashCode(md5) + seed);
    }
}
