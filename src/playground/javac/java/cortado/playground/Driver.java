package cortado.playground;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Has the JDK's compiler translate one source file, from memory to memory. */
public final class Driver {
    private static final List<String> OPTIONS = List.of("-proc:none", "-Xlint:deprecation,unchecked");

    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    /** It is kept, because it remembers the packages of the library. */
    private StandardJavaFileManager library;

    /**
     * Gives null if the JDK has no compiler, and otherwise two arrays. The first has the bytes of each class. The second
     * has, for each message: whether it is an error, its line, the start and end of its text in the source, and its words.
     */
    public Object[] compile(String fileName, String source) throws IOException {
        if (compiler == null) {
            return null;
        }
        if (library == null) {
            library = compiler.getStandardFileManager(null, null, null);
            library.setLocation(StandardLocation.CLASS_PATH, List.of());
        }
        List<Object[]> messages = new ArrayList<>();
        DiagnosticListener<JavaFileObject> listener = message -> messages.add(new Object[] {
            message.getKind() == Diagnostic.Kind.ERROR,
            (int) message.getLineNumber(),
            (int) message.getStartPosition(),
            (int) message.getEndPosition(),
            message.getMessage(null)
        });
        Classes classes = new Classes(library);
        compiler.getTask(null, classes, listener, OPTIONS, null, List.of(new Source(fileName, source))).call();
        Object[] bytes = classes.written.values().stream().map(ByteArrayOutputStream::toByteArray).toArray();
        return new Object[] {bytes, messages.toArray()};
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(String fileName, String text) {
            super(URI.create("memory:/" + fileName), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoresEncodingErrors) {
            return text;
        }

        /** A public class may have any name, as it may when java runs a source file. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.equals("module-info") && !simpleName.equals("package-info");
        }
    }

    private static final class Classes extends ForwardingJavaFileManager<JavaFileManager> {
        final Map<String, ByteArrayOutputStream> written = new LinkedHashMap<>();

        Classes(JavaFileManager library) {
            super(library);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(Location place, String name, JavaFileObject.Kind kind, FileObject by) {
            return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                @Override
                public OutputStream openOutputStream() {
                    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                    written.put(name, bytes);
                    return bytes;
                }
            };
        }
    }
}
