// library: jdk
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup.ClassOption;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.Supplier;

/** Class loaders written in Java, and classes defined at run time. */
public class Loaders {
    private static String secret = "the nest's";

    public static class Base {
        static { System.out.println("Base initialised by " + Base.class.getClassLoader().getName()); }
    }

    public static class Plugin extends Base implements Supplier<String> {
        static int count;
        public String get() {
            Supplier<String> inner = () -> "call " + ++count + " with " + new Helper().getClass().getClassLoader().getName();
            return inner.get();
        }
    }

    public static class Helper {}

    public static class Thrower implements Runnable {
        public void run() { throw new IllegalStateException(); }
    }

    public static class Late {}

    public static class Taker implements Runnable {
        public void run() { take(new Helper()); }
    }

    public static class Reader implements Runnable {
        public void run() { System.out.println(kept.getClass().getName() + new Helper()); }
    }

    public static class Overrider extends Loaders {
        @Override public void give(Helper helper) {}
    }

    public static Helper kept = new Helper();

    public static void take(Helper helper) {}

    public void give(Helper helper) {}

    public static class Peeker implements Supplier<String> {
        public String get() { return secret + " " + getClass().isHidden(); }
    }

    static byte[] bytesOf(String name) {
        try (InputStream in = Loaders.class.getResourceAsStream(name + ".class")) {
            return in.readAllBytes();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    /** Defines the nested classes itself, and leaves the rest to its parent. */
    static class ChildFirst extends ClassLoader {
        final List<String> defined = new ArrayList<>();
        String refused = "";
        RuntimeException failure;

        ChildFirst(String name) { super(name, Loaders.class.getClassLoader()); }

        Class<?> define(String name, byte[] bytes) { return defineClass(name, bytes, 0, bytes.length); }
        Class<?> define(ByteBuffer buffer) { return defineClass(null, buffer, null); }
        Class<?> loaded(String name) { return findLoadedClass(name); }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.equals(refused)) {
                if (failure != null) throw failure;
                throw new ClassNotFoundException("refused " + name);
            }
            if (!name.startsWith("Loaders$")) return super.loadClass(name, resolve);
            Class<?> known = findLoadedClass(name);
            if (known != null) return known;
            defined.add(name);
            return define(name, bytesOf(name));
        }
    }

    static void show(String what, Callable<?> action) {
        try {
            System.out.println(what + ": " + action.call());
        } catch (Throwable e) {
            System.out.println(what + ": " + e + (e.getCause() == null ? "" : " from " + e.getCause()));
        }
    }

    static void showType(String what, Callable<?> action) {
        try {
            System.out.println(what + ": " + action.call());
        } catch (Throwable e) {
            System.out.println(what + ": " + e.getClass());
        }
    }

    @SuppressWarnings("unchecked")
    static Supplier<String> plugin(ClassLoader loader) throws Exception {
        return (Supplier<String>) loader.loadClass("Loaders$Plugin").getConstructor().newInstance();
    }

    static void builtIn() {
        ClassLoader app = Loaders.class.getClassLoader();
        show("chain", () -> app.getName() + " " + app.getParent().getName() + " " + app.getParent().getParent());
        show("system", () -> app == ClassLoader.getSystemClassLoader() && app == Thread.currentThread().getContextClassLoader());
        show("boot", () -> String.class.getClassLoader() + " " + int[].class.getClassLoader());
        show("array", () -> Loaders[][].class.getClassLoader() == app);
        show("platform", () -> Class.forName("java.sql.Date").getClassLoader() == ClassLoader.getPlatformClassLoader());
        show("modules", () -> String.class.getModule() + " " + java.sql.Date.class.getModule() + " " + Loaders.class.getModule().isNamed());
        show("package", () -> String.class.getPackage() + " " + java.sql.Date.class.getPackage().isSealed());
        for (String name : new String[] {"Nope", "a.b.Nope", "java/lang/String", "[Ljava.lang.String;", "[[I", "[LNope;", "int", ""}) {
            show("forName " + name, () -> Class.forName(name));
        }
        show("from boot", () -> Class.forName("Loaders", false, null));
        show("loadClass", () -> app.loadClass("Nope"));
    }

    static void nameSpaces() throws Exception {
        ChildFirst one = new ChildFirst("one"), two = new ChildFirst("two");
        show("not initialised", () -> Class.forName("Loaders$Plugin", false, one).getName());
        Supplier<String> first = plugin(one), second = plugin(two);
        for (int i = 0; i < 5; i++) System.out.println(first.get());
        System.out.println(second.get() + " " + one.defined);
        show("distinct", () -> first.getClass() != second.getClass() && !(first instanceof Plugin));
        showType("cast", () -> (Plugin) first);
        show("initiating", () -> one.loaded("java.util.function.Supplier") + " " + one.loaded("java.util.BitSet"));
        show("array", () -> Class.forName("[[LLoaders$Helper;", false, two).getClassLoader().getName());
        show("unnamed module", () -> first.getClass().getModule() == one.getUnnamedModule());
        try {
            ((Runnable) one.loadClass("Loaders$Thrower").getConstructor().newInstance()).run();
        } catch (IllegalStateException e) {
            System.out.println(e.getStackTrace()[0] + " " + e.getStackTrace()[1]);
        }
    }

    static void refusals() {
        ChildFirst loader = new ChildFirst("strict");
        byte[] helper = bytesOf("Loaders$Helper");
        show("wrong name", () -> { try { return loader.define("Other", helper); } catch (NoClassDefFoundError e) { return e.getMessage().contains("wrong name"); } });
        show("truncated", () -> loader.define(null, Arrays.copyOf(helper, 20)));
        showType("text", () -> loader.define(null, "not a class".getBytes(StandardCharsets.UTF_8)));
        show("prohibited", () -> loader.define("java.lang.Mine", helper));
        show("direct buffer", () -> loader.define(ByteBuffer.allocateDirect(helper.length).put(helper).flip()));
        showType("duplicate", () -> loader.define(null, helper));
        loader.refused = "Loaders$Base";
        show("no superclass", () -> plugin(loader));
        loader.failure = new UnsupportedOperationException("from the loader");
        show("loader throws", () -> plugin(loader));
        ChildFirst lazy = new ChildFirst("lazy");
        lazy.refused = "Loaders$Helper";
        show("missing at first use", () -> plugin(lazy).get());
    }

    @SuppressWarnings("unchecked")
    static void lookups() throws Exception {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        show("defineClass", () -> lookup.defineClass(bytesOf("Loaders$Late")) == Class.forName("Loaders$Late"));
        Class<?> mate = lookup.defineHiddenClass(bytesOf("Loaders$Peeker"), true, ClassOption.NESTMATE).lookupClass();
        show("nestmate", () -> ((Supplier<String>) mate.getConstructor().newInstance()).get() + " " + mate.getNestHost());
        show("name", () -> mate.getName().matches("Loaders\\$Peeker/0x\\p{XDigit}+") + " " + mate.getCanonicalName());
        showType("by name", () -> Class.forName(mate.getName()));
        Class<?> stranger = lookup.defineHiddenClass(bytesOf("Loaders$Peeker"), false).lookupClass();
        showType("stranger", () -> ((Supplier<String>) stranger.getConstructor().newInstance()).get());
        MethodHandles.Lookup withData = lookup.defineHiddenClassWithClassData(bytesOf("Loaders$Helper"), List.of(4, 2), true);
        show("class data", () -> MethodHandles.classData(withData, "_", List.class));
    }

    /** A loader with a `Helper` of its own cannot share a member that names it, whichever comes first. */
    static void constraints() throws Exception {
        for (String name : List.of("Loaders$Taker", "Loaders$Reader", "Loaders$Overrider")) {
            ChildFirst loader = new ChildFirst("own");
            showType(name, () -> {
                if (loader.loadClass(name).getConstructor().newInstance() instanceof Runnable runnable) runnable.run();
                return loader.loadClass("Loaders$Helper");
            });
        }
    }

    static void racing() throws Exception {
        ChildFirst shared = new ChildFirst("shared");
        Set<Class<?>> seen = Collections.synchronizedSet(new HashSet<>());
        Thread[] threads = new Thread[4];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(() -> {
                try {
                    seen.add(Class.forName("Loaders$Plugin", true, shared));
                } catch (ClassNotFoundException e) {
                    throw new AssertionError(e);
                }
            });
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(seen.size() + " " + shared.defined);
    }

    public static void main(String[] args) throws Exception {
        builtIn();
        nameSpaces();
        refusals();
        lookups();
        constraints();
        racing();
    }
}
