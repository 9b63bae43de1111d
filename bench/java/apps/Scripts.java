package apps;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * Runs every script in a directory on Rhino, and prints the value of each. Level -1 is Rhino's interpreter, and from 0
 * on it compiles scripts to classes.
 *
 * <pre>Scripts LEVEL DIRECTORY</pre>
 */
public final class Scripts {
    public static void main(String[] args) throws Exception {
        Class<?> type = Class.forName("org.mozilla.javascript.Context");
        Class<?> scriptable = Class.forName("org.mozilla.javascript.Scriptable");
        Object context = type.getMethod("enter").invoke(null);
        try {
            type.getMethod("setOptimizationLevel", int.class).invoke(context, Integer.parseInt(args[0]));
            type.getMethod("setLanguageVersion", int.class).invoke(context, type.getField("VERSION_ES6").get(null));
            for (Path script : Scratch.walk(Paths.get(args[1]))) {
                String name = script.getFileName().toString();
                if (!name.endsWith(".js")) {
                    continue;
                }
                String source = new String(Files.readAllBytes(script), StandardCharsets.UTF_8);
                Object scope = type.getMethod("initStandardObjects").invoke(context);
                Object value = type.getMethod("evaluateString", scriptable, String.class, String.class, int.class, Object.class)
                        .invoke(context, scope, source, name, 1, null);
                System.out.println(name + "\n" + value);
            }
        } finally {
            type.getMethod("exit").invoke(null);
        }
    }
}
