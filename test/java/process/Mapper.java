// library: jdk
// driver: ../../runtime/signals.test.ts
import java.nio.channels.FileChannel;
import java.nio.file.*;

/** Stores its process identifier in a mapping, and then waits on a pipe that it opened by name. */
public class Mapper {
    static Object kept;

    public static void main(String[] args) throws Exception {
        byte[] text = Long.toString(ProcessHandle.current().pid()).getBytes();
        try (FileChannel file = FileChannel.open(Path.of(args[0]), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            kept = file.map(FileChannel.MapMode.READ_WRITE, 0, text.length).put(text);
        }
        java.io.InputStream pipe = new java.io.FileInputStream(args[1]);
        System.err.println("ready");
        pipe.read();
    }
}
