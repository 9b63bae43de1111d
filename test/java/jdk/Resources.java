// library: jdk
import greet.Greeter;
import java.io.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.jar.*;

/** Resources and services, from the class path, a jar and the JDK's modules. */
public class Resources {
    static String text(InputStream in) throws IOException {
        try (in) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8).trim();
        }
    }

    static void classPath() throws Exception {
        ClassLoader app = Resources.class.getClassLoader();
        System.out.println(text(Resources.class.getResourceAsStream("/data/note.txt")));
        System.out.println(text(Greeter.class.getResourceAsStream("note.txt")) + " " + app.getResource("data/none"));
        URL url = app.getResource("data/note.txt");
        System.out.println(url.getProtocol() + " " + text(url.openStream()) + " " + Collections.list(app.getResources("data/note.txt")).size());
        URL source = Greeter.class.getProtectionDomain().getCodeSource().getLocation();
        System.out.println(Files.isSameFile(Path.of(source.toURI()), Path.of(System.getProperty("java.class.path"))));
        System.out.println(Greeter.class.getPackage() + " " + app.getDefinedPackage("greet") + " " + app.getDefinedPackage("none"));
        System.out.println(ResourceBundle.getBundle("data.words", Locale.GERMANY).getString("yes"));
        for (Greeter greeter : ServiceLoader.load(Greeter.class)) System.out.println(greeter.greet());
        try {
            ServiceLoader.load(Runnable.class).iterator().next();
        } catch (ServiceConfigurationError e) {
            System.out.println(e.getMessage());
        }
    }

    static void modules() throws Exception {
        URL url = Object.class.getResource("Object.class");
        System.out.println(url + " " + Integer.toHexString(new DataInputStream(url.openStream()).readInt()));
        System.out.println(java.sql.Date.class.getProtectionDomain().getCodeSource().getLocation());
        System.out.println(String.class.getProtectionDomain().getCodeSource());
        System.out.println(ServiceLoader.load(java.nio.file.spi.FileSystemProvider.class).stream().map(p -> p.type().getName()).sorted().toList());
        System.out.println(ModuleLayer.boot().findModule("java.logging").get().isExported("java.util.logging"));
    }

    static void jar() throws Exception {
        Path file = Files.createTempFile("resources", ".jar");
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, "4.2");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (String name : List.of("greet/Greeter.class", "greet/Greeter$Plain.class", "greet/Greeter$Loud.class", "META-INF/services/greet.Greeter")) {
                out.putNextEntry(new JarEntry(name));
                try (InputStream in = ClassLoader.getSystemResourceAsStream(name)) {
                    in.transferTo(out);
                }
            }
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {file.toUri().toURL()}, null)) {
            Class<?> type = loader.loadClass("greet.Greeter");
            System.out.println((type == Greeter.class) + " " + type.getPackage().getImplementationVersion());
            for (Object greeter : ServiceLoader.load(type, loader)) System.out.println(type.getMethod("greet").invoke(greeter));
            System.out.println(loader.getResource("greet/Greeter.class").getProtocol());
        } finally {
            Files.delete(file);
        }
    }

    public static void main(String[] args) throws Exception {
        classPath();
        modules();
        jar();
    }
}
