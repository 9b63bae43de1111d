package java.util.concurrent;

public class CountDownLatch {

  /** A program may lock the latch itself. */
  private final Object lock = new Object();
  private volatile int count;

  public CountDownLatch(int count) {
    if (count < 0) throw new IllegalArgumentException("count < 0");
    this.count = count;
  }

  public long getCount() {
    return count;
  }

  public void countDown() {
    synchronized (lock) {
      if (count > 0 && --count == 0) lock.notifyAll();
    }
  }

  public void await() throws InterruptedException {
    if (Thread.interrupted()) throw new InterruptedException();
    synchronized (lock) {
      while (count > 0) lock.wait();
    }
  }

  public boolean await(long timeout, TimeUnit unit) throws InterruptedException {
    if (Thread.interrupted()) throw new InterruptedException();
    long start = System.nanoTime();
    synchronized (lock) {
      for (long left = unit.toNanos(timeout); count > 0; left = unit.toNanos(timeout) - (System.nanoTime() - start)) {
        if (left <= 0) return false;
        lock.wait(TimeUnit.millisCovering(left));
      }
      return true;
    }
  }

  public String toString() {
    return super.toString() + "[Count = " + count + "]";
  }
}
