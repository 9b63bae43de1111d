/** Starting, joining, sleeping, interrupting, priorities and daemons. */
public class Lifecycle {
    interface Blocking { void run() throws InterruptedException; }

    static final Object LOCK = new Object();
    static volatile boolean ready;

    static void attempt(String name, Blocking task) {
        try {
            task.run();
            System.out.println(name + " returned");
        } catch (InterruptedException | RuntimeException e) {
            System.out.println(name + ": " + e.getClass().getName() + ", flag " + Thread.currentThread().isInterrupted());
        }
    }

    static void waitOnLock() throws InterruptedException {
        synchronized (LOCK) {
            try { LOCK.wait(); } finally { LOCK.notify(); }
        }
    }

    static void interruptBeforeAndDuring(String name, Blocking task) throws InterruptedException {
        Thread.currentThread().interrupt();
        attempt(name + " after an interrupt", task);
        Thread thread = new Thread(() -> attempt(name, task));
        thread.start();
        thread.join(5);
        thread.interrupt();
        thread.join();
    }

    static void waitsAtLeast(String name, Blocking task) throws InterruptedException {
        long start = System.nanoTime();
        task.run();
        System.out.println(name + " waited long enough: " + (System.nanoTime() - start >= 9000000));
    }

    public static void main(String[] args) throws InterruptedException {
        Thread main = Thread.currentThread();
        System.out.println(main.getName() + " " + main.getPriority() + " " + main.isDaemon() + " " + main.isAlive());
        Thread first = new Thread(() -> System.out.println("in " + Thread.currentThread().getName()));
        first.join();
        System.out.println(first.isAlive());
        first.run();
        first.start();
        first.join();
        System.out.println(first.isAlive());
        attempt("second start", first::start);
        attempt("priority 11", () -> main.setPriority(11));
        attempt("negative wait", () -> { synchronized (LOCK) { LOCK.wait(-1); } });
        attempt("late daemon", () -> main.setDaemon(true));

        main.setPriority(7);
        Thread daemon = new Thread(() -> {
            Thread child = new Thread("child");
            System.out.println("inherited " + child.isDaemon() + " " + child.getPriority());
            ready = true;
            attempt("daemon", () -> Thread.sleep(Long.MAX_VALUE));
        });
        daemon.setDaemon(true);
        daemon.start();
        while (!ready) Thread.sleep(1);

        interruptBeforeAndDuring("sleep", () -> Thread.sleep(100000));
        interruptBeforeAndDuring("wait", Lifecycle::waitOnLock);
        interruptBeforeAndDuring("join", daemon::join);
        Thread blocked = new Thread(() -> {
            synchronized (LOCK) { System.out.println("entered, flag " + Thread.interrupted() + " " + Thread.interrupted()); }
        });
        synchronized (LOCK) {
            blocked.start();
            Thread.sleep(5);
            blocked.interrupt();
            Thread.sleep(5);
            System.out.println("an interrupt does not open a lock");
        }
        blocked.join();

        waitsAtLeast("sleep", () -> Thread.sleep(10));
        waitsAtLeast("wait", () -> { synchronized (LOCK) { LOCK.wait(10); } });
        waitsAtLeast("join", () -> daemon.join(10));
        new Thread(() -> attempt("the last thread", main::join)).start();
        System.out.println("main ends");
    }
}
