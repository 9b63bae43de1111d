// library: jdk
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** A resolution that fails in the program's own loader fails again, though the loader would now give the class. */
public class FailedResolution {
    public static class Damaged {}

    public static class TooNew { static int field; }

    public static class Renamed { static void method() {} }

    public static class Refused {}

    public static class Parent {}

    public static class Child extends Parent {}

    public static class Missing {}

    public static class Cast {}

    public static class Busy {}

    public static class User implements Runnable {
        static Object use(int which, Object value) {
            switch (which) {
                case 0: return new Damaged();
                case 1: return TooNew.field;
                case 2: Renamed.method(); return "called";
                case 3: return Refused.class;
                case 4: return new Child[0];
                case 5: return Missing.class;
                case 6: return (Cast) value;
                default: return Busy.class;
            }
        }

        public void run() {
            System.out.println("null needs no class: " + use(6, null));
            for (int round = 0; round < 3; round++) {
                for (int which = 0; which < 8; which++) {
                    try {
                        System.out.println(which + " " + use(which, this));
                    } catch (Throwable error) {
                        // The VMs word these two differently.
                        String what = which == 0 || which == 1 ? error.getClass().getName() : error.toString();
                        System.out.println(which + " " + what.replaceAll(" \\(wrong name.*|Error: .*wrong name.*", "") + " from " + error.getCause());
                    }
                }
            }
        }
    }

    /** Fails the first request for each class that the user names. */
    static class Fickle extends ClassLoader {
        final Map<String, Integer> requests = new HashMap<>();

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("FailedResolution$")) return super.loadClass(name, resolve);
            Class<?> known = findLoadedClass(name);
            if (known != null) return known;
            String simple = name.substring(name.indexOf('$') + 1);
            boolean isFirst = requests.merge(simple, 1, Integer::sum) == 1;
            byte[] bytes = read(isFirst && simple.equals("Renamed") ? "FailedResolution$Busy" : name);
            if (isFirst) {
                switch (simple) {
                    case "Damaged" -> bytes[0] = 0;
                    case "TooNew" -> bytes[7] = 120;
                    case "Refused" -> throw new LinkageError("refused", new IOException("the disk"));
                    case "Parent", "Cast" -> throw new ClassFormatError(simple);
                    case "Missing" -> throw new ClassNotFoundException("not yet");
                    // This is no linkage error, so it does not last.
                    case "Busy" -> throw new IllegalStateException("busy");
                    default -> {}
                }
            }
            return defineClass(name, bytes, 0, bytes.length);
        }

        static byte[] read(String name) {
            try (InputStream in = getSystemResourceAsStream(name + ".class")) {
                return in.readAllBytes();
            } catch (IOException error) {
                throw new AssertionError(error);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Fickle loader = new Fickle();
        ((Runnable) loader.loadClass("FailedResolution$User").getConstructor().newInstance()).run();
        System.out.println(Class.forName("FailedResolution$Damaged", false, loader));
    }
}
