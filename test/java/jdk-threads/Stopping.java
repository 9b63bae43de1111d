// library: jdk
// options: -Xmx64m
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Thread.stop, suspend and resume, which work up to release 17. They are called by reflection, as later ones lack two. */
public class Stopping {
    interface Work { void run() throws Exception; }

    static final Object lock = new Object();
    static volatile boolean arrived;
    static volatile long progress;

    static void order(Thread thread, String verb) throws Exception {
        try {
            Thread.class.getMethod(verb).invoke(thread);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error) throw (Error) e.getCause();
            throw (Exception) e.getCause();
        }
    }

    static Thread start(String name, Work work) throws Exception {
        Thread thread = new Thread(() -> {
            try {
                work.run();
                System.out.println(name + " returned");
            } catch (Throwable e) {
                System.out.println(name + " got " + e.getClass().getSimpleName() + ", locked: " + Thread.holdsLock(lock));
            }
        });
        arrived = false;
        thread.start();
        while (!arrived) Thread.sleep(1);
        return thread;
    }

    static void await(Thread thread, Thread.State state) throws Exception {
        while (thread.getState() != state) Thread.sleep(1);
    }

    static void stop(String name, Thread.State state, Work work) throws Exception {
        Thread thread = start(name, work);
        await(thread, state);
        Thread.sleep(20);
        order(thread, "stop");
        System.gc();
        thread.join();
    }

    static int paths(int steps) { return steps < 2 ? 1 : paths(steps - 1) + paths(steps - 2); }

    static synchronized void spinLocked() {
        arrived = true;
        for (;;) { }
    }

    /** The loop has no instruction that throws, and the handler needs locals that the loop does not. */
    static void spinInTry() {
        StringBuilder note = new StringBuilder("kept");
        long trips = 0;
        try {
            // HotSpot's collector crashes on a handler that no instruction can reach, and this one can.
            arrived = true;
            for (;;) trips++;
        } catch (Error e) {
            System.out.println(note + " " + (trips > 0));
        }
    }

    static void stopping() throws Exception {
        stop("sleeper", Thread.State.TIMED_WAITING, () -> { arrived = true; Thread.sleep(600_000); });
        stop("parker", Thread.State.WAITING, () -> { arrived = true; for (;;) LockSupport.park(); });
        stop("waiter", Thread.State.WAITING, () -> {
            synchronized (lock) {
                arrived = true;
                try { lock.wait(); } finally { System.out.println("the wait ended locked: " + Thread.holdsLock(lock)); }
            }
        });
        stop("recursion", Thread.State.RUNNABLE, () -> { arrived = true; paths(200); });
        stop("block", Thread.State.RUNNABLE, () -> { synchronized (lock) { arrived = true; for (;;) { } } });
        stop("method", Thread.State.RUNNABLE, () -> {
            try { spinLocked(); } finally { System.out.println("class locked: " + Thread.holdsLock(Stopping.class)); }
        });
        stop("try", Thread.State.RUNNABLE, Stopping::spinInTry);
        start("self", () -> { arrived = true; order(Thread.currentThread(), "stop"); }).join();

        Thread unborn = new Thread(() -> System.out.println("a stopped thread ran"));
        order(unborn, "stop");
        unborn.start();
        unborn.join();

        Thread first, second;
        CountDownLatch entered = new CountDownLatch(1);
        synchronized (lock) {
            await(first = start("blocked", () -> { arrived = true; synchronized (lock) { for (;;) progress++; } }), Thread.State.BLOCKED);
            await(second = start("behind", () -> { arrived = true; synchronized (lock) { } entered.await(); }), Thread.State.BLOCKED);
            order(first, "stop");
        }
        first.join();
        entered.countDown();
        second.join();
    }

    static void suspending() throws Exception {
        Thread counter = start("counter", () -> { arrived = true; for (;;) progress++; });
        order(counter, "suspend");
        long seen = progress;
        Thread.sleep(50);
        System.out.println("still while suspended: " + (progress == seen));
        order(counter, "resume");
        while (progress == seen) Thread.sleep(1);
        order(counter, "suspend");
        order(counter, "stop");
        counter.join();

        Thread self = start("self-suspender", () -> { arrived = true; order(Thread.currentThread(), "suspend"); });
        self.join(50);
        System.out.println("alive while suspended: " + self.isAlive());
        while (self.isAlive()) order(self, "resume");

        // A suspended thread that is next in line does not keep the monitor from the others.
        Thread next, later;
        synchronized (lock) {
            await(next = start("next", () -> { arrived = true; synchronized (lock) { } }), Thread.State.BLOCKED);
            await(later = start("later", () -> { arrived = true; synchronized (lock) { } }), Thread.State.BLOCKED);
            order(next, "suspend");
        }
        later.join();
        order(next, "resume");
        next.join();
    }

    public static void main(String[] args) throws Exception {
        if (Runtime.version().feature() > 17) {
            try { order(new Thread(), "stop"); } catch (UnsupportedOperationException e) { System.out.println(e); }
            return;
        }
        stopping();
        suspending();
    }
}
