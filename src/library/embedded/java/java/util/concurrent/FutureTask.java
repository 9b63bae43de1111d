package java.util.concurrent;

import java.util.Objects;

public class FutureTask<V> implements Runnable, Future<V> {

  private final Callable<V> task;
  /** Also the lock. */
  private final CountDownLatch pending = new CountDownLatch(1);
  private Thread runner;
  private V result;
  private Throwable failure;
  private boolean isCancelled;

  public FutureTask(Callable<V> task) {
    this.task = Objects.requireNonNull(task);
  }

  public FutureTask(Runnable task, V result) {
    Objects.requireNonNull(task);
    this.task = () -> {
      task.run();
      return result;
    };
  }

  public void run() {
    synchronized (pending) {
      if (runner != null || isDone()) return;
      runner = Thread.currentThread();
    }
    try {
      result = task.call();
    } catch (Throwable thrown) {
      failure = thrown;
    }
    end(false, false);
  }

  public boolean cancel(boolean mayInterrupt) {
    return end(true, mayInterrupt);
  }

  public boolean isCancelled() {
    return isCancelled;
  }

  public boolean isDone() {
    return pending.getCount() == 0;
  }

  public V get() throws InterruptedException, ExecutionException {
    if (!isDone()) pending.await();
    if (isCancelled) throw new CancellationException();
    if (failure != null) throw new ExecutionException(failure);
    return result;
  }

  public V get(long timeout, TimeUnit unit) throws InterruptedException, ExecutionException, TimeoutException {
    if (!isDone() && !pending.await(timeout, unit)) throw new TimeoutException();
    return get();
  }

  protected void done() {}

  private boolean end(boolean cancels, boolean interrupts) {
    synchronized (pending) {
      if (isDone()) return false;
      isCancelled = cancels;
      if (interrupts && runner != null) runner.interrupt();
      pending.countDown();
    }
    done();
    return true;
  }
}
