// compare: stderr
import java.lang.ref.*;

/** References and their queues, and what Thread offers beyond starting and waiting. */
public class Services {
    static final Object LOCK = new Object();
    static final ThreadLocal<String> LOCAL = ThreadLocal.withInitial(() -> Thread.currentThread().getName());

    static void await(Thread thread, Thread.State state) {
        while (thread.getState() != state) Thread.yield();
        System.out.println(thread.getName() + " is " + state);
    }

    static void references() throws InterruptedException {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> kept = new WeakReference<>(LOCK, queue);
        Reference<Object> soft = new SoftReference<>(new Object());
        System.out.println(queue.poll() + " " + queue.remove(2));
        Reference<Object> lost = new WeakReference<>(new Object(), queue);
        new Thread(System::gc, "collector").start();
        System.out.println((queue.remove() == lost) + " " + lost.get() + " " + lost.enqueue());
        Reference<Object> phantom = new PhantomReference<>(new Object(), queue);
        System.gc();
        System.out.println((queue.remove() == phantom) + " " + kept.refersTo(LOCK) + " " + (soft.get() != null));
        Thread.currentThread().interrupt();
        try { queue.remove(); } catch (InterruptedException e) { System.out.println(e + " " + Thread.interrupted()); }
        System.out.println(kept.enqueue() + " " + kept.get() + " " + (queue.poll() == kept) + " " + queue.poll());
    }

    static void states() throws InterruptedException {
        Thread thread = new Thread(() -> {
            synchronized (LOCK) {
                try { LOCK.wait(60_000); } catch (InterruptedException e) { System.out.println(Thread.holdsLock(LOCK)); }
                try { LOCK.wait(); } catch (InterruptedException e) { System.out.println(LOCAL.get()); }
            }
        });
        LOCAL.set("set by main");
        await(thread, Thread.State.NEW);
        synchronized (LOCK) {
            thread.start();
            await(thread, Thread.State.BLOCKED);
        }
        await(thread, Thread.State.TIMED_WAITING);
        thread.interrupt();
        while (thread.getState() != Thread.State.WAITING) Thread.yield();
        thread.interrupt();
        thread.join();
        await(thread, Thread.State.TERMINATED);
        // From Java 19 the text starts with an identifier, which depends on how many threads the VM has of its own.
        String text = thread.toString().replace("#" + thread.getId() + ",", "");
        System.out.println(text + " " + LOCAL.get() + " " + Thread.holdsLock(LOCK));
        LOCAL.remove();
        System.out.println(LOCAL.get() + " " + Thread.currentThread().getStackTrace()[1]);
    }

    static void fail(Thread.UncaughtExceptionHandler handler) throws InterruptedException {
        Thread thread = new Thread("failing") {
            public void run() { throw new IllegalStateException("lost"); }
        };
        thread.setUncaughtExceptionHandler(handler);
        thread.start();
        thread.join();
    }

    public static void main(String[] args) throws InterruptedException {
        references();
        states();
        fail(null);
        fail((thread, thrown) -> { throw new Error(); });
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> System.out.println(thread.getName() + " " + thrown));
        fail(null);
        Thread removed = new Thread(() -> System.out.println("a removed hook"));
        Runtime.getRuntime().addShutdownHook(removed);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("the hook")));
        System.out.println(Runtime.getRuntime().removeShutdownHook(removed));
        throw new UnsupportedOperationException("from main");
    }
}
