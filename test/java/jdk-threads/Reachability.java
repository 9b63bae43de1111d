// library: jdk
// options: -Xmx32m
import java.lang.ref.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.CountDownLatch;

/** The reference handler: queues, weak maps, cleaners, and direct buffers that only the collector frees. */
public class Reachability {
    public static void main(String[] args) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object kept = new Object();
        Reference<Object> alive = new WeakReference<>(kept, queue), cleared = new WeakReference<>(new Object(), queue);
        Reference<Object> weak = new WeakReference<>(new Object(), queue), phantom = new PhantomReference<>(new Object(), queue);
        Reference<Object> alone = new WeakReference<>(new Object()), soft = new SoftReference<>(new byte[12 << 20], queue);
        cleared.clear();
        System.gc();
        System.out.println(Set.of(queue.remove(), queue.remove()).equals(Set.of(weak, phantom)) + " " + queue.remove(5));
        System.out.println(alive.refersTo(kept) + " " + alive.refersTo(null) + " " + phantom.refersTo(null) + " " + alone.get() + " " + soft.refersTo(null));
        System.out.println(alive.enqueue() + " " + alive.enqueue() + " " + (queue.poll() == alive) + " " + alive.get());
        try {
            System.out.println(new byte[40 << 20].length);
        } catch (OutOfMemoryError e) {
            System.out.println(queue.remove() == soft);
        }

        Map<Object, Integer> map = new WeakHashMap<>();
        for (int i = 0; i < 1000; i++) map.put(i == 7 ? kept : new Object(), i);
        System.gc();
        while (map.size() > 1) Thread.sleep(1);
        System.out.println(map.get(kept));

        Cleaner cleaner = Cleaner.create();
        CountDownLatch cleaned = new CountDownLatch(3);
        for (int i = 0; i < 3; i++) cleaner.register(new Object(), cleaned::countDown);
        Cleaner.Cleanable once = cleaner.register(kept, () -> System.out.println("cleaned once"));
        System.gc();
        cleaned.await();
        once.clean();
        once.clean();

        long sum = 0;
        for (int i = 0; i < 80; i++) sum += ByteBuffer.allocateDirect(1 << 20).putLong(8, i).getLong(8);
        System.out.println(sum);
        Reference.reachabilityFence(kept);
    }
}
