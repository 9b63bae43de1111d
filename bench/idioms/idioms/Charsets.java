package idioms;

import java.nio.charset.StandardCharsets;
import java.util.Base64;

/** Encodes and decodes UTF-8 and Base64. */
public final class Charsets extends Idiom {
    private final String plain = prose(40);
    private final String accented = plain.replace('e', '\u00e9').replace('o', '\u03bf');

    public Charsets() {
        super(1467868551);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 50; i++) {
            byte[] bytes = (i % 2 == 0 ? plain : accented).getBytes(StandardCharsets.UTF_8);
            byte[] again = Base64.getDecoder().decode(Base64.getEncoder().encodeToString(bytes));
            sum = mix(sum, new String(again, StandardCharsets.UTF_8).length());
        }
        return sum;
    }
}
