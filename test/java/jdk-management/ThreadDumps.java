// library: jdk
import java.lang.management.*;
import java.util.*;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;

public class ThreadDumps {
  static final com.sun.management.ThreadMXBean BEAN = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
  static Object kept;

  interface Step {
    void run() throws Exception;
  }

  static class First {}

  static class Second {}

  static Thread start(String name, Step step) {
    Thread thread =
        new Thread(
            () -> {
              try {
                step.run();
              } catch (Exception e) {
                throw new AssertionError(e);
              }
            },
            name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  static void until(Thread thread, Thread.State state) throws InterruptedException {
    while (thread.getState() != state) Thread.sleep(1);
  }

  static void describe(ThreadInfo info) {
    LockInfo lock = info.getLockInfo();
    System.out.println(info.getThreadName() + " " + info.getThreadState());
    if (lock != null) System.out.println("  on " + lock.getClassName() + " of " + info.getLockOwnerName());
    for (MonitorInfo monitor : info.getLockedMonitors()) {
      System.out.println("  locked " + monitor.getClassName() + " in " + monitor.getLockedStackFrame().getMethodName());
    }
    for (LockInfo owned : info.getLockedSynchronizers()) System.out.println("  owns " + owned.getClassName());
  }

  static void describe(Thread thread) {
    describe(BEAN.getThreadInfo(new long[] {thread.getId()}, true, true)[0]);
  }

  static List<String> names(long[] ids) {
    List<String> names = new ArrayList<>();
    if (ids != null) for (ThreadInfo info : BEAN.getThreadInfo(ids)) names.add(info.getThreadName());
    Collections.sort(names);
    return names;
  }

  static void counts() throws Exception {
    BEAN.resetPeakThreadCount();
    int alive = BEAN.getThreadCount();
    int daemons = BEAN.getDaemonThreadCount();
    long started = BEAN.getTotalStartedThreadCount();
    CountDownLatch end = new CountDownLatch(1);
    Thread[] threads = {start("a", end::await), start("b", end::await), start("c", end::await)};
    System.out.println("more daemons " + (BEAN.getDaemonThreadCount() - daemons));
    System.out.println("listed " + (BEAN.getAllThreadIds().length == BEAN.getThreadCount()));
    end.countDown();
    for (Thread thread : threads) thread.join();
    System.out.println("more alive " + (BEAN.getThreadCount() - alive) + ", at the peak " + (BEAN.getPeakThreadCount() - alive));
    System.out.println("more started " + (BEAN.getTotalStartedThreadCount() - started));
    System.out.println("ended " + BEAN.getThreadInfo(threads[0].getId()) + " " + BEAN.getThreadCpuTime(threads[0].getId()));
  }

  static void accounts() throws Exception {
    Object signal = new First();
    BEAN.setThreadContentionMonitoringEnabled(true);
    Thread waiter =
        start(
            "waiter",
            () -> {
              synchronized (signal) {
                signal.wait();
              }
            });
    until(waiter, Thread.State.WAITING);
    describe(waiter);
    long[] ids = {Thread.currentThread().getId(), waiter.getId()};
    long[] bytes = BEAN.getThreadAllocatedBytes(ids);
    for (int i = 0; i < 64; i++) kept = new byte[1 << 20];
    long[] later = BEAN.getThreadAllocatedBytes(ids);
    System.out.println("mebibytes " + (later[0] - bytes[0] >> 20) + " and " + (later[1] - bytes[1] >> 20));
    long waiters = BEAN.getThreadCpuTime(waiter.getId());
    for (long start = BEAN.getCurrentThreadCpuTime(); BEAN.getCurrentThreadCpuTime() - start < 30_000_000; ) {}
    System.out.println("the waiter is not charged " + (BEAN.getThreadCpuTime(waiter.getId()) - waiters < 10_000_000));
    ThreadInfo info = BEAN.getThreadInfo(waiter.getId());
    System.out.println("waits " + info.getWaitedCount() + ", timed " + (info.getWaitedTime() >= 20));
    System.out.println("frames " + info.getStackTrace().length + " " + BEAN.getThreadInfo(waiter.getId(), 2).getStackTrace().length);
  }

  static synchronized ThreadInfo inner(Object lock, boolean dumps) {
    synchronized (lock) {
      return dumps ? BEAN.getThreadInfo(new long[] {Thread.currentThread().getId()}, true, false)[0] : null;
    }
  }

  /** The loop gets compiled, with the locks inlined. */
  static void ownLocks() {
    Object first = new First();
    Object second = new Second();
    for (int i = 0; i <= 20_000; i++) {
      synchronized (first) {
        ThreadInfo info = inner(second, i % 10_000 == 0);
        if (info != null) describe(info);
      }
    }
  }

  static void cross(Object held, Object wanted, CountDownLatch both) throws InterruptedException {
    synchronized (held) {
      both.countDown();
      both.await();
      synchronized (wanted) {}
    }
  }

  static void deadlocks() throws Exception {
    System.out.println("none yet " + BEAN.findDeadlockedThreads());
    Object first = new First();
    Object second = new Second();
    CountDownLatch both = new CountDownLatch(2);
    Thread left = start("left", () -> cross(first, second, both));
    Thread right = start("right", () -> cross(second, first, both));
    until(left, Thread.State.BLOCKED);
    until(right, Thread.State.BLOCKED);

    Object third = new Object();
    ReentrantLock lock = new ReentrantLock();
    Thread[] parker = {null};
    Thread locker =
        start(
            "locker",
            () -> {
              lock.lock();
              parker[0] =
                  start(
                      "parker",
                      () -> {
                        synchronized (third) {
                          lock.lock();
                        }
                      });
              while (!lock.hasQueuedThreads()) Thread.sleep(1);
              synchronized (third) {}
            });
    while (names(BEAN.findDeadlockedThreads()).size() < 4) Thread.sleep(1);
    for (Thread thread : List.of(left, right, locker, parker[0])) describe(thread);
    System.out.println("on monitors " + names(BEAN.findMonitorDeadlockedThreads()));
    System.out.println("on any lock " + names(BEAN.findDeadlockedThreads()));
    System.out.println("blocked " + (BEAN.getThreadInfo(left.getId()).getBlockedCount() > 0));
    System.out.println("all dumped " + (BEAN.dumpAllThreads(true, true).length == BEAN.getThreadCount()));
  }

  public static void main(String[] args) throws Exception {
    // The first use of these starts threads, or loads classes while it holds locks.
    BEAN.dumpAllThreads(true, true);
    counts();
    accounts();
    ownLocks();
    deadlocks();
  }
}
