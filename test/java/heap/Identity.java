// cortado: -Xmx2m
// stress-args: 20
import java.lang.ref.WeakReference;
import java.util.HashSet;

/** Identity hashes, locks and interned strings survive moves; weak references let go of only what is unreachable. */
public class Identity {
    static Object garbage;

    static void churn(int objects) { for (int i = 0; i < objects; i++) garbage = new int[100]; }

    static void hashes(int n) {
        Object[] objects = new Object[n];
        int[] hashes = new int[n];
        HashSet<Object> set = new HashSet<>();
        for (int i = 0; i < n; i++) {
            churn(1);
            Object object = objects[i] = i % 3 == 0 ? new Object() : i % 3 == 1 ? new byte[i % 11] : new Identity[i % 4];
            if (object instanceof byte[] bytes) java.util.Arrays.fill(bytes, (byte) 7);
            if (i % 2 == 0) synchronized (object) { hashes[i] = object.hashCode(); }
            else hashes[i] = System.identityHashCode(object);
            set.add(object);
        }
        for (int round = 0; round < 3; round++) {
            int same = 0, filled = 0;
            for (int i = 0; i < n; i++) {
                synchronized (objects[i]) {
                    churn(2);
                    objects[i].notify();
                    if (objects[i].hashCode() == hashes[i] && set.contains(objects[i])) same++;
                }
                if (objects[i] instanceof byte[] bytes) for (byte b : bytes) filled += b;
            }
            System.out.println(same + " hashes kept, bytes " + filled);
            System.gc();
        }
        HashSet<Integer> distinct = new HashSet<>();
        for (int hash : hashes) distinct.add(hash);
        System.out.println("well spread: " + (distinct.size() > n * 9 / 10));
    }

    static WeakReference<Object> weakCycle() {
        Object[] cycle = new Object[1];
        cycle[0] = cycle;
        return new WeakReference<>(cycle);
    }

    static final class Entry extends WeakReference<Object> {
        final int[] strong = {42};
        Entry(Object referent) { super(referent); }
    }

    static void weak(int n) {
        Object[] holder = {new int[] {5}};
        WeakReference<Object> held = new WeakReference<>(holder[0]), cycle = weakCycle();
        Entry entry = new Entry(new Object());
        churn(n * 5);
        System.gc();
        System.out.println((held.get() == holder[0]) + " " + cycle.get() + " " + entry.get() + " " + entry.strong[0]);
        // By now the referent is old, and this reference is young.
        WeakReference<Object> young = new WeakReference<>(holder[0]), cleared = new WeakReference<>(holder);
        cleared.clear();
        churn(n * 5);
        System.out.println((young.get() == holder[0]) + " " + cleared.get());
        holder[0] = null;
        System.gc();
        System.out.println(held.get() + " " + young.get() + " " + holder.length);
    }

    public static void main(String[] args) {
        int n = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
        String interned = new StringBuilder("dyna").append("mic").toString().intern();
        int classHash = Identity.class.hashCode();
        hashes(n);
        weak(n);
        System.out.println((interned == "dynamic") + " " + (classHash == new Identity().getClass().hashCode()));
    }
}
