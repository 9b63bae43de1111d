// library: jdk
// hotspot: -XX:-PrintWarnings
import java.nio.file.Files;
import java.nio.file.Path;

/** Code that tries for a JNI library can fall back on Java. */
public class MissingNatives {
    static native int absent(long value, String[] names);

    native void alsoAbsent();

    static String attempt(Runnable action) {
        try {
            action.run();
            return "no error";
        } catch (UnsatisfiedLinkError e) {
            return e.getMessage();
        }
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 3; i++) System.out.println(attempt(() -> absent(1, args)));
        System.out.println(attempt(new MissingNatives()::alsoAbsent));
        // Java 25 warns of these calls on standard error.
        System.setErr(new java.io.PrintStream(java.io.OutputStream.nullOutputStream()));
        System.out.println(attempt(() -> System.loadLibrary("nowhere")).startsWith("no nowhere in java.library.path"));
        System.out.println(attempt(() -> System.load("/nowhere/libnone.so")));
        System.out.println(attempt(() -> System.load("relative.so")));
        Path file = Files.createTempFile("library", ".so");
        System.out.println(attempt(() -> System.load(file.toString())).contains(file.getFileName().toString()));
        Files.delete(file);
    }
}
