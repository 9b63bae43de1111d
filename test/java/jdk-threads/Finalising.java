// library: jdk
// javac: -nowarn
// cortado: -Xmx32m
// stress-args: 20
import java.lang.ref.*;
import java.util.*;
import java.util.function.BooleanSupplier;

/** Which objects are finalised, how often, and where that falls among weak and phantom references. */
@SuppressWarnings({"deprecation", "removal"})
public class Finalising {
    static final Map<String, Integer> counts = new TreeMap<>();
    static volatile Object revived, sink;
    static volatile String thread;

    static synchronized void note(String name) { counts.merge(name, 1, Integer::sum); }

    static synchronized int count(String name) { return counts.getOrDefault(name, 0); }

    static class Base {
        final String name;
        Base(String name) { this.name = name; }
        Base(long wide, String name, double more) { this(name + wide + more); }
    }

    static class Mortal extends Base implements Cloneable {
        Mortal(String name) { super(name); }
        Mortal() { super(7L, "wide", 0.5); }
        Mortal(boolean fails) { this("half-made"); if (fails) throw new IllegalStateException(); }
        Mortal(int divisor) { super("never made " + 1 / divisor); }
        @Override protected void finalize() { note(String.valueOf(name)); }
        @Override public Object clone() throws CloneNotSupportedException { return super.clone(); }
    }

    static class Cancelled extends Mortal {
        Cancelled(String name) { super(name); }
        @Override protected void finalize() { }
    }

    static class Renewed extends Cancelled {
        Renewed() { super("unused"); }
        @Override protected void finalize() { note("renewed"); throw new Error("ignored"); }
    }

    static class Phoenix {
        final int[] contents = {42};
        @Override protected void finalize() { revived = this; note("phoenix"); }
    }

    static class Bulky {
        final byte[] load;
        Bulky(int size) { load = new byte[size]; }
        @Override protected void finalize() {
            thread = Thread.currentThread().getThreadGroup().getName();
            note("bulky");
        }
    }

    static void collectUntil(BooleanSupplier done) throws InterruptedException {
        do {
            System.gc();
            System.runFinalization();
            Thread.sleep(5);
        } while (!done.getAsBoolean());
    }

    static void makeAll() throws Exception {
        new Mortal("plain");
        new Mortal();
        new Mortal("cloned").clone();
        new Cancelled("cancelled");
        new Renewed();
        Mortal.class.getDeclaredConstructor(String.class).newInstance("reflected");
        try { new Mortal(true); } catch (IllegalStateException e) { }
        try { new Mortal(0); } catch (ArithmeticException e) { }
    }

    public static void main(String[] args) throws Exception {
        int many = args.length > 0 ? Integer.parseInt(args[0]) : 4000;
        Mortal kept = new Mortal("kept");
        makeAll();
        collectUntil(() -> { synchronized (Finalising.class) { return counts.size() >= 6 && count("cloned") == 2; } });

        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Phoenix phoenix = new Phoenix();
        WeakReference<Object> weak = new WeakReference<>(phoenix), weakPart = new WeakReference<>(phoenix.contents);
        PhantomReference<Object> phantom = new PhantomReference<>(phoenix.contents, queue);
        phoenix = null;
        collectUntil(() -> count("phoenix") > 0);
        System.out.println(((Phoenix) revived).contents[0] + " " + weak.get() + " " + weakPart.get() + " " + queue.poll());
        revived = null;
        collectUntil(() -> queue.poll() == phantom);

        // Garbage alone leads to finalisation, and the heap holds far fewer of these than are made.
        new Mortal("young");
        while (count("young") == 0) sink = new byte[1000];
        for (int made = 0; made < many; made++) new Bulky(made % 20 == 0 ? 200_000 : 10);
        collectUntil(() -> count("bulky") == many);
        System.out.println(counts + " " + thread + " " + revived + " " + kept.name);
    }
}
