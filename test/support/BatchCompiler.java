import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.tools.ToolProvider;

/**
 * Runs many compilations in one warm process. Each line of standard input holds, between tabs, the file that is to
 * receive any errors and then javac's arguments.
 */
public class BatchCompiler {
    public static void main(String[] args) throws IOException {
        BufferedReader jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String job; (job = jobs.readLine()) != null; ) {
            String[] words = job.split("\t");
            Path errors = Path.of(words[0]);
            if (Files.exists(errors)) continue;
            ByteArrayOutputStream log = new ByteArrayOutputStream();
            String[] arguments = Arrays.copyOfRange(words, 1, words.length);
            if (ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments) != 0) {
                Files.write(errors, log.toByteArray());
            }
        }
    }
}
