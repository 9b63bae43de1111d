// library: jdk
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.LockSupport;

/** A thread's states, group, context loader and locals; interrupts; parking; what it fails to catch. */
public class Lifecycle {
    interface Work { void run() throws Exception; }

    static Thread start(String name, Work work) {
        Thread thread = new Thread(() -> {
            try { work.run(); } catch (Exception e) { System.out.println(name + ": " + e + " " + Thread.interrupted()); }
        }, name);
        thread.start();
        return thread;
    }

    static void interruptIn(Thread.State state, String name, Work work) throws Exception {
        Thread thread = start(name, work);
        while (thread.getState() != state) Thread.yield();
        thread.interrupt();
        thread.join();
        System.out.println(thread.getState() + " " + thread.isAlive() + " " + thread.getThreadGroup());
    }

    static void states() throws Exception {
        Object lock = new Object();
        System.out.println(new Thread().getState());
        interruptIn(Thread.State.TIMED_WAITING, "sleep", () -> Thread.sleep(Long.MAX_VALUE));
        interruptIn(Thread.State.WAITING, "wait", () -> { synchronized (lock) { lock.wait(); } });
        interruptIn(Thread.State.TIMED_WAITING, "latch", () -> new CountDownLatch(1).await(1, TimeUnit.DAYS));
        interruptIn(Thread.State.WAITING, "park", () -> {
            while (!Thread.currentThread().isInterrupted()) LockSupport.park();
            // The flag stays set, and ends every later park at once.
            LockSupport.park();
            System.out.println("parked " + Thread.interrupted());
        });
        Thread blocked;
        synchronized (lock) {
            blocked = start("blocked", () -> { synchronized (lock) { System.out.println(Thread.holdsLock(lock)); } });
            while (blocked.getState() != Thread.State.BLOCKED) Thread.yield();
            System.out.println(blocked.getStackTrace()[0].getClassName() + " " + Thread.getAllStackTraces().containsKey(blocked));
        }
        blocked.join();
        try { blocked.start(); } catch (IllegalThreadStateException e) { System.out.println("started twice"); }
    }

    static void parking() {
        LockSupport.unpark(Thread.currentThread());
        LockSupport.park();
        LockSupport.unpark(null);
        LockSupport.parkUntil(1);
        long end = System.nanoTime() + 3_000_000, deadline = System.currentTimeMillis() + 6;
        while (System.nanoTime() < end) LockSupport.parkNanos(1_000_000);
        while (System.currentTimeMillis() < deadline) LockSupport.parkUntil(deadline);
        System.out.println("unparked");
    }

    static void inheritance() throws Exception {
        ThreadLocal<String> own = ThreadLocal.withInitial(() -> "initial");
        ThreadLocal<String> inherited = new InheritableThreadLocal<>();
        own.set("main's");
        inherited.set("main's");
        start("child", () -> {
            Thread self = Thread.currentThread();
            System.out.println(own.get() + " " + inherited.get() + " " + self.getThreadGroup().getName() + " " + self.getPriority());
            System.out.println(self.getContextClassLoader() == ClassLoader.getSystemClassLoader());
            inherited.set("child's");
        }).join();
        System.out.println(own.get() + " " + inherited.get() + " " + Thread.currentThread().getContextClassLoader().getName());
        Thread.currentThread().setContextClassLoader(null);
        System.out.println(new Thread().getContextClassLoader());
    }

    static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }

    public static void main(String[] args) throws Exception {
        Thread main = Thread.currentThread();
        System.out.println(main.getName() + " " + main.getState() + " " + main.isDaemon() + " " + main.getThreadGroup().getParent());
        states();
        parking();
        inheritance();
        ThreadGroup group = new ThreadGroup("workers") {
            @Override public void uncaughtException(Thread thread, Throwable e) { System.out.println(thread.getName() + " threw " + e.getMessage()); }
        };
        Thread deep = new Thread(group, () -> { throw new Error("" + depth(100_000)); }, "deep", 64 << 20);
        deep.start();
        deep.join();
        System.out.println(group.activeCount());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        Thread daemon = new Thread(() -> { while (true) LockSupport.park(); });
        daemon.setDaemon(true);
        daemon.start();
        start("last", () -> { main.join(); System.out.println("main is " + main.getState()); });
    }
}
