// driver: ../../runtime/input.test.ts
import java.io.*;

/** Reads standard input for as long as it is said to be ready. */
public class ReadyLines {
    public static void main(String[] args) throws IOException {
        if (args.length > 0) System.out.println(System.in.available());
        BufferedReader reader = new BufferedReader(new InputStreamReader(System.in));
        int count = 0;
        for (reader.readLine(); reader.ready(); count++) reader.readLine();
        System.out.println(count);
    }
}
