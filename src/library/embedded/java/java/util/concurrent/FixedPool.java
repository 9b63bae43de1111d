package java.util.concurrent;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts a thread for each task until it has its full number. They then take tasks from one queue. */
final class FixedPool implements ExecutorService {

  private static final AtomicInteger POOLS = new AtomicInteger();

  private final String prefix = "pool-" + POOLS.incrementAndGet() + "-thread-";
  private final int size;
  /** Also the lock. */
  private final ArrayDeque<Runnable> queue = new ArrayDeque<>();
  private final List<Thread> workers = new ArrayList<>();
  private final CountDownLatch running = new CountDownLatch(1);
  private int started;
  private boolean isShutdown;

  FixedPool(int size) {
    this.size = size;
  }

  public void execute(Runnable task) {
    Objects.requireNonNull(task);
    synchronized (queue) {
      if (isShutdown) throw new RejectedExecutionException("Task " + task + " rejected from a pool that is shut down");
      if (workers.size() < size) {
        startWorker(task);
      } else {
        queue.add(task);
        queue.notify();
      }
    }
  }

  public <T> Future<T> submit(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    execute(future);
    return future;
  }

  public <T> Future<T> submit(Runnable task, T result) {
    FutureTask<T> future = new FutureTask<>(task, result);
    execute(future);
    return future;
  }

  public Future<?> submit(Runnable task) {
    return submit(task, null);
  }

  public <T> List<Future<T>> invokeAll(Collection<? extends Callable<T>> tasks) throws InterruptedException {
    List<Future<T>> futures = new ArrayList<>();
    try {
      for (Callable<T> task : tasks) futures.add(submit(task));
      for (Future<T> future : futures) {
        try {
          future.get();
        } catch (ExecutionException | CancellationException ignored) {
          // The future keeps it for the caller.
        }
      }
      return futures;
    } finally {
      for (Future<T> future : futures) future.cancel(true);
    }
  }

  public void shutdown() {
    synchronized (queue) {
      isShutdown = true;
      queue.notifyAll();
      if (workers.isEmpty()) running.countDown();
    }
  }

  public List<Runnable> shutdownNow() {
    synchronized (queue) {
      List<Runnable> left = new ArrayList<>(queue);
      queue.clear();
      shutdown();
      for (Thread worker : workers) worker.interrupt();
      return left;
    }
  }

  public boolean isShutdown() {
    return isShutdown;
  }

  public boolean isTerminated() {
    return running.getCount() == 0;
  }

  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return isTerminated() || running.await(timeout, unit);
  }

  /** With null, it starts from the queue. */
  private void startWorker(Runnable first) {
    Thread worker = new Thread(() -> work(first), prefix + ++started);
    worker.setDaemon(false);
    worker.setPriority(Thread.NORM_PRIORITY);
    worker.start();
    workers.add(worker);
  }

  private void work(Runnable first) {
    try {
      for (Runnable task = first != null ? first : take(); task != null; task = take()) task.run();
    } finally {
      synchronized (queue) {
        workers.remove(Thread.currentThread());
        // Only a task that throws ends a worker early.
        if (!isShutdown || !queue.isEmpty()) startWorker(null);
        else if (workers.isEmpty()) running.countDown();
      }
    }
  }

  /** Null when no more will come. An interrupt that was meant for the last task does not reach the next. */
  private Runnable take() {
    synchronized (queue) {
      while (queue.isEmpty() && !isShutdown) {
        try {
          queue.wait();
        } catch (InterruptedException ignored) {
          // Only a shutdown ends the wait.
        }
      }
      Thread.interrupted();
      return queue.poll();
    }
  }
}
