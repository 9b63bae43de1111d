// quick: table default
// stress-args: 2
import java.io.*;
import java.nio.charset.*;
import java.util.*;

/** UTF-16, and title case. */
public class Wide {
    public static void main(String[] args) throws IOException {
        Random random = new Random(1);
        byte[] telling = {0, 'a', (byte) 0xfe, (byte) 0xff, (byte) 0xd8, (byte) 0xdc};
        for (String name : new String[] {"UTF-16", "utf-16le", "UnicodeBigUnmarked"}) {
            Charset charset = Charset.forName(name);
            String text = "a\u20ac\ud83d\ude00\ud800!";
            ByteArrayOutputStream sink = new ByteArrayOutputStream();
            try (Writer writer = new OutputStreamWriter(sink, name)) {
                for (char c : text.toCharArray()) writer.write(c);
            }
            System.out.println(charset + Arrays.toString(text.getBytes(charset)) + Arrays.toString(sink.toByteArray()));
            for (int i = args.length > 0 ? Integer.parseInt(args[0]) : 100; i > 0; i--) {
                byte[] bytes = new byte[random.nextInt(8)];
                for (int at = 0; at < bytes.length; at++) bytes[at] = telling[random.nextInt(telling.length)];
                Sum.add(Arrays.toString(bytes) + Arrays.toString(new String(bytes, name).getBytes(StandardCharsets.UTF_16BE)));
            }
            String lengthy = "x\ud83d\ude00".repeat(100);
            Reader reader = new InputStreamReader(new ByteArrayInputStream(lengthy.getBytes(name)), name);
            Sum.add(new BufferedReader(reader).readLine().equals(lengthy));
            Sum.print(name);
        }
        for (char c : "aZ1\u00df\u00ff\u01c4\u01c5\u01c6\u01c7\u01f3\u10d0\u1f80\u1f88\u1fb3\ufb00".toCharArray()) {
            System.out.println((int) Character.toTitleCase(c) + " " + Character.isTitleCase(c));
        }
    }
}
