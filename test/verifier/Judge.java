import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** Reads sets of classes from standard input, and prints for each whether its first class links. It runs none. */
public class Judge extends ClassLoader {
    private final Map<String, byte[]> classes = new HashMap<>();

    /** With only the boot loader above it, HotSpot makes every check that it has. */
    private Judge() {
        super(null);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) throw new ClassNotFoundException(name);
        return defineClass(name, bytes, 0, bytes.length);
    }

    private String verdict(String name) {
        try {
            // Reflection links a class without initialising it.
            findClass(name).getFields();
            return "ok";
        } catch (Throwable error) {
            return error.getClass().getSimpleName() + " " + String.valueOf(error.getMessage()).replaceAll("[^!-~]+", " ");
        }
    }

    public static void main(String[] args) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        for (int count = in.read(); count > 0; count = in.read()) {
            Judge judge = new Judge();
            String first = null;
            for (; count > 0; count--) {
                String name = in.readUTF().replace('/', '.');
                judge.classes.put(name, in.readNBytes(in.readInt()));
                if (first == null) first = name;
            }
            System.out.println(judge.verdict(first));
        }
    }
}
