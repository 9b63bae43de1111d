// library: jdk
// stress-args: 3
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.*;

/** A thread that never rests and keeps taking a lock must not keep another from it, whatever the kind of lock. */
public class Contending {
    static volatile boolean isOver;

    static int paths(int steps) { return steps < 2 ? 1 : paths(steps - 1) + paths(steps - 2); }

    static void contend(String name, int turns, Runnable underLock) throws Exception {
        isOver = false;
        Thread busy = new Thread(() -> { while (!isOver) underLock.run(); });
        busy.start();
        for (int turn = 0; turn < turns; turn++) {
            Thread.sleep(1);
            underLock.run();
        }
        isOver = true;
        busy.join();
        System.out.println(name);
    }

    public static void main(String[] args) throws Exception {
        int turns = args.length > 0 ? Integer.parseInt(args[0]) : 10;
        Lock lock = new ReentrantLock();
        Semaphore permits = new Semaphore(1);
        contend("monitor", turns, () -> { synchronized (lock) { paths(14); } });
        contend("lock", turns, () -> { lock.lock(); paths(14); lock.unlock(); });
        contend("semaphore", turns, () -> { permits.acquireUninterruptibly(); paths(14); permits.release(); });
    }
}
