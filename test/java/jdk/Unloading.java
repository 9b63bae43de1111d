// library: jdk
// args: 3000
// stress-args: 10
// expect: compiled
// quick: profiled@jdk
import java.io.*;
import java.lang.invoke.*;
import java.lang.ref.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;

/** A class goes when nothing can reach it, and not before. */
public class Unloading {
    /** Defines the classes whose names start with `Guest` by itself. */
    static class Own extends ClassLoader {
        Own(ClassLoader parent) { super(parent); }

        @Override protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            boolean isShared = name.endsWith("Base") && getParent() instanceof Own;
            if (!name.startsWith("Unloading$Guest") || isShared) return super.loadClass(name, resolve);
            Class<?> known = findLoadedClass(name);
            return known != null ? known : defineClass(name, bytesOf(name), 0, bytesOf(name).length);
        }
    }

    static final Map<String, byte[]> FILES = new HashMap<>();

    static byte[] bytesOf(String name) {
        if (!FILES.containsKey(name)) {
            try (InputStream in = ClassLoader.getSystemResourceAsStream(name + ".class")) {
                FILES.put(name, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return FILES.get(name);
    }

    public abstract static class Shape { public abstract int sides(int n); }

    public static class GuestBase extends Shape {
        public static int shared = 7;
        static final Object SELF = new GuestBase();
        @Override public int sides(int n) { return n + shared; }
    }

    public static class GuestOne extends GuestBase implements IntUnaryOperator, Supplier<Object>, Runnable {
        public static Object kept = new int[100];
        public static long calls;
        @Override public int applyAsInt(int n) { calls++; return n * 3 + 1; }
        @Override public Object get() { return (IntSupplier) () -> ("lambda " + calls).length(); }
        @Override public void run() { throw new IllegalStateException(); }
        @Override public String toString() { return "a literal of the guest's"; }
        public static int twice(int n) { return 2 * n; }

        /** By now only this frame keeps the class. */
        public static String collectInside(Reference<?> loader) {
            System.gc();
            return "in its frame: " + (loader.get() != null) + " " + ((int[]) kept).length;
        }
    }

    public static class GuestTwo extends Shape implements IntUnaryOperator {
        @Override public int sides(int n) { return n - 1; }
        @Override public int applyAsInt(int n) {
            switch (n & 3) {
                case 0: return 5;
                case 1: return (int) (n * 10000000019L >> 20);
                default: return -n;
            }
        }
    }

    public static class GuestBroken { static { if (true) throw new IllegalStateException(); } }

    public static class GuestFinalised {
        static String last = "finalised with its statics";
        @SuppressWarnings({"deprecation", "removal"}) @Override protected void finalize() { finalised = last; }
    }

    public interface GuestService { int serve(); }

    public static class Hidden implements IntSupplier {
        static int count = 41;
        @Override public int getAsInt() { return ++count; }
    }

    public static volatile String finalised;
    static int rounds;
    static Object holder;

    interface Use { Object apply(ClassLoader loader) throws Throwable; }

    static Class<?> guest(ClassLoader loader, String name) throws Exception { return loader.loadClass("Unloading$Guest" + name); }

    @SuppressWarnings("unchecked")
    static <T> T make(ClassLoader loader, String name) throws Exception { return (T) guest(loader, name).getConstructor().newInstance(); }

    static ClassLoader fresh() { return new Own(Unloading.class.getClassLoader()); }

    static boolean goes(Reference<?> reference) throws InterruptedException {
        for (int attempt = 0; attempt < 4 && !reference.refersTo(null); attempt++) {
            System.gc();
            if (attempt > 0) Thread.sleep(5);
        }
        return reference.refersTo(null);
    }

    static Reference<?> hold(Use use) throws Throwable {
        ClassLoader loader = fresh();
        holder = use.apply(loader);
        return new WeakReference<>(loader);
    }

    /** Says whether what `use` gives keeps the loader, and whether that goes once it is let go. */
    static void check(String what, Use use, Function<Object, Object> afterwards) throws Throwable {
        Reference<?> loader = hold(use);
        System.gc();
        String line = what + ": kept " + !loader.refersTo(null) + ", " + afterwards.apply(holder);
        holder = null;
        System.out.println(line + ", goes " + goes(loader));
    }

    static int hot(IntUnaryOperator operator, Shape shape) {
        int sum = 0;
        for (int i = 0; i < rounds; i++) sum += operator.applyAsInt(i) + shape.sides(i);
        return sum;
    }

    static int hot(MethodHandle handle) throws Throwable {
        int sum = 0;
        for (int i = 0; i < rounds; i++) sum += (int) handle.invokeExact(i);
        return sum;
    }

    static MethodHandle twice(ClassLoader loader) throws Exception {
        return MethodHandles.lookup().findStatic(guest(loader, "One"), "twice", MethodType.methodType(int.class, int.class));
    }

    static void holders() throws Throwable {
        check("instance", loader -> make(loader, "One"), it -> ((IntUnaryOperator) it).applyAsInt(4));
        check("class", loader -> guest(loader, "One"), it -> it);
        check("empty array", loader -> Array.newInstance(guest(loader, "One"), 0, 0), Object::getClass);
        check("lambda", loader -> Unloading.<Supplier<?>>make(loader, "One").get(), it -> ((IntSupplier) it).getAsInt());
        check("literal", loader -> make(loader, "One").toString(), it -> it == new String((String) it).intern());
        check("handle", Unloading::twice, it -> it);
        check("subclass", loader -> make(new Own(loader), "One"), it -> ((Shape) it).sides(1));
        check("proxy", loader -> Proxy.newProxyInstance(loader, new Class<?>[] {guest(loader, "Service")}, (p, m, a) -> 9), Object::hashCode);
        check("stack trace", loader -> {
            try {
                Unloading.<Runnable>make(loader, "One").run();
                return null;
            } catch (IllegalStateException e) {
                return e;
            }
        }, it -> ((Throwable) it).getStackTrace()[0].getClassName());
        check("failed initialiser", loader -> {
            try {
                return make(loader, "Broken");
            } catch (ExceptionInInitializerError e) {
                return "failed";
            }
        }, it -> it);
        check("compiled caller", loader -> hot(make(loader, "One"), make(loader, "One")), it -> it);
        check("busy handle", loader -> hot(twice(loader)), it -> it);
    }

    static void frames() throws Throwable {
        Object[] reference = {null};
        Reference<?> loader = hold(it -> {
            reference[0] = new WeakReference<>(it);
            return MethodHandles.lookup().findStatic(guest(it, "One"), "collectInside", MethodType.methodType(String.class, Reference.class));
        });
        System.out.println((String) take().invokeExact((Reference<?>) reference[0]));
        System.out.println("after its frame: goes " + goes(loader));
    }

    static final MutableCallSite SITE = new MutableCallSite(MethodHandles.identity(int.class));
    static final MethodHandle THROUGH_SITE = SITE.dynamicInvoker();

    static int hotSite() throws Throwable {
        int sum = 0;
        for (int i = 0; i < 4 * rounds; i++) sum += (int) THROUGH_SITE.invokeExact(i);
        return sum;
    }

    /** Compiled code takes a site's target for a constant, which must not keep it. */
    static void callSites() throws Throwable {
        Reference<?> loader = hold(it -> {
            SITE.setTarget(twice(it));
            return hotSite();
        });
        System.out.println("a site's target: goes " + goes(loader) + " " + holder + " " + hotSite());
        SITE.setTarget(MethodHandles.identity(int.class));
        System.out.println("its old target: goes " + goes(loader) + " " + hotSite());
    }

    static void staticFields() throws Throwable {
        Reference<?> loader = hold(it -> MethodHandles.lookup().findStaticVarHandle(guest(it, "Base"), "shared", int.class));
        System.out.println("a static field's handle: goes " + goes(loader) + " " + (int) ((VarHandle) holder).get());
    }

    static MethodHandle take() {
        MethodHandle handle = (MethodHandle) holder;
        holder = null;
        return handle;
    }

    static Reference<?> defineHidden(MethodHandles.Lookup.ClassOption... options) throws Exception {
        Class<?> type = MethodHandles.lookup().defineHiddenClass(bytesOf("Unloading$Hidden"), true, options).lookupClass();
        holder = type.getConstructor().newInstance();
        return new WeakReference<>(type);
    }

    static void hiddenClasses() throws Exception {
        Reference<?> weak = defineHidden();
        System.out.println("hidden, with an instance: goes " + goes(weak) + " " + ((IntSupplier) holder).getAsInt());
        Reference<?> strong = defineHidden(MethodHandles.Lookup.ClassOption.STRONG);
        holder = null;
        System.out.println("hidden: goes " + goes(weak) + ", strong: goes " + goes(strong));
    }

    static void finalisersAndPhantoms() throws Throwable {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        hold(loader -> {
            make(loader, "Finalised");
            return new PhantomReference<>(loader, queue);
        });
        Reference<?> found = null;
        for (int attempt = 0; attempt < 100 && found == null; attempt++) {
            System.gc();
            found = queue.remove(20);
        }
        System.out.println(finalised + ", then queued: " + (found == holder));
    }

    /** Each class takes the memory and the numbers of the last, which had other methods. */
    static void turns() throws Throwable {
        for (int turn = 0; turn < 6; turn++) {
            String first = turn % 2 == 0 ? "One" : "Two", second = turn % 3 == 0 ? "One" : "Two";
            Reference<?> loader = hold(it -> hot(make(it, first), make(it, second)) + " " + (make(it, first) instanceof Runnable));
            System.out.println(holder + " " + goes(loader));
        }
    }

    /** A static field holds each link, from whichever end. */
    static void chain() throws Throwable {
        List<ClassLoader> links = new ArrayList<>();
        for (int i = 0; i < 6; i++) links.add(fresh());
        int[] order = {3, 0, 5, 1, 4, 2};
        for (int i = 0; i + 1 < order.length; i++) {
            guest(links.get(order[i]), "One").getField("kept").set(null, make(links.get(order[i + 1]), "One"));
        }
        holder = make(links.get(order[0]), "One");
        Reference<?> last = new WeakReference<>(links.get(order[5]));
        links.clear();
        System.out.println("end of a chain: goes " + goes(last));
        holder = null;
        System.out.println("without its start: goes " + goes(last));
    }

    public static void main(String[] args) throws Throwable {
        rounds = Integer.parseInt(args[0]);
        holders();
        frames();
        callSites();
        staticFields();
        hiddenClasses();
        finalisersAndPhantoms();
        turns();
        chain();
    }
}
