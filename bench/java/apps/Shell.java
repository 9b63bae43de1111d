package apps;

import java.io.File;

/**
 * Has Groovy compile a script to classes and run it.
 *
 * <pre>Shell SCRIPT</pre>
 */
public final class Shell {
    public static void main(String[] args) throws Exception {
        Class<?> type = Class.forName("groovy.lang.GroovyShell");
        type.getMethod("evaluate", File.class).invoke(type.getConstructor().newInstance(), new File(args[0]));
    }
}
