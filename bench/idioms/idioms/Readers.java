package idioms;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.StringTokenizer;

/** Writes lines to a stream in memory, and reads them back through the usual layers. */
public final class Readers extends Idiom {
    public Readers() {
        super(982815046);
    }

    @Override
    int work(int seed) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (PrintWriter out = new PrintWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
            for (int i = 0; i < 300; i++) {
                out.print(word(i));
                out.print(' ');
                out.println(i * seed);
            }
        }
        int sum = 0;
        InputStream source = new ByteArrayInputStream(bytes.toByteArray());
        try (BufferedReader in = new BufferedReader(new InputStreamReader(source, StandardCharsets.UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                StringTokenizer tokens = new StringTokenizer(line);
                sum = mix(sum, tokens.nextToken().length() + Integer.parseInt(tokens.nextToken()));
            }
        }
        return sum;
    }
}
