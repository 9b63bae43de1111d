package apps;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compiles every source below a directory, and prints the digest of each class.
 *
 * <pre>Compile javac|ecj DIRECTORY OPTION...</pre>
 */
public final class Compile {
    public static void main(String[] args) throws Exception {
        try (Scratch scratch = new Scratch()) {
            List<String> arguments = new ArrayList<>(Arrays.asList(args).subList(2, args.length));
            arguments.addAll(Arrays.asList("-encoding", "UTF-8", "-proc:none", "-d", scratch.root.toString()));
            for (Path source : Scratch.walk(Paths.get(args[1]))) {
                if (source.toString().endsWith(".java")) {
                    arguments.add(source.toString());
                }
            }
            PrintWriter messages = new PrintWriter(System.out);
            String[] line = arguments.toArray(new String[0]);
            boolean compiled = args[0].equals("javac") ? javac(line, messages) : ecj(line, messages);
            messages.flush();
            if (!compiled) {
                throw new IllegalStateException(args[0] + " could not compile " + args[1]);
            }
            scratch.printDigests();
        }
    }

    // The applications are called by reflection, so that the suite builds without them.
    private static boolean javac(String[] line, PrintWriter messages) throws Exception {
        return Class.forName("com.sun.tools.javac.Main")
                .getMethod("compile", String[].class, PrintWriter.class)
                .invoke(null, line, messages)
                .equals(0);
    }

    private static boolean ecj(String[] line, PrintWriter messages) throws Exception {
        Class<?> progress = Class.forName("org.eclipse.jdt.core.compiler.CompilationProgress");
        return (Boolean) Class.forName("org.eclipse.jdt.core.compiler.batch.BatchCompiler")
                .getMethod("compile", String[].class, PrintWriter.class, PrintWriter.class, progress)
                .invoke(null, line, messages, messages, null);
    }
}
