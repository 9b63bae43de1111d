package java.util;

public class Timer {

  private static int unnamedCount;

  private final Worker worker;

  public Timer() {
    this(false);
  }

  public Timer(boolean isDaemon) {
    this("Timer-" + nextNumber(), isDaemon);
  }

  public Timer(String name) {
    this(name, Thread.currentThread().isDaemon());
  }

  public Timer(String name, boolean isDaemon) {
    worker = new Worker();
    Thread thread = new Thread(worker, name);
    thread.setDaemon(isDaemon);
    thread.start();
  }

  public void schedule(TimerTask task, long delay) {
    worker.add(task, after(delay), 0, false);
  }

  public void schedule(TimerTask task, Date time) {
    worker.add(task, time.getTime(), 0, false);
  }

  public void schedule(TimerTask task, long delay, long period) {
    worker.add(task, after(delay), checkPeriod(period), false);
  }

  public void schedule(TimerTask task, Date first, long period) {
    worker.add(task, first.getTime(), checkPeriod(period), false);
  }

  public void scheduleAtFixedRate(TimerTask task, long delay, long period) {
    worker.add(task, after(delay), checkPeriod(period), true);
  }

  public void scheduleAtFixedRate(TimerTask task, Date first, long period) {
    worker.add(task, first.getTime(), checkPeriod(period), true);
  }

  public void cancel() {
    worker.stop();
  }

  public int purge() {
    return worker.purge();
  }

  private static synchronized int nextNumber() {
    return unnamedCount++;
  }

  private static long after(long delay) {
    if (delay < 0) throw new IllegalArgumentException("Negative delay.");
    return System.currentTimeMillis() + delay;
  }

  /** Halving the longest keeps sums of times from overflowing. */
  private static long checkPeriod(long period) {
    if (period <= 0) throw new IllegalArgumentException("Non-positive period.");
    return Math.min(period, Long.MAX_VALUE / 2);
  }

  static final class Worker implements Runnable, Comparator<TimerTask> {

    private final PriorityQueue<TimerTask> tasks = new PriorityQueue<>(this);
    private long lastTicket;
    private boolean isStopped;

    public int compare(TimerTask a, TimerTask b) {
      return a.dueTime == b.dueTime ? Long.compare(a.ticket, b.ticket) : Long.compare(a.dueTime, b.dueTime);
    }

    public void run() {
      try {
        for (TimerTask task = take(); task != null; task = take()) task.run();
      } finally {
        stop();
      }
    }

    synchronized void add(TimerTask task, long time, long period, boolean isFixedRate) {
      if (time < 0) throw new IllegalArgumentException("Illegal execution time.");
      if (isStopped) throw new IllegalStateException("Timer already cancelled.");
      if (task.worker != null || task.isOver) throw new IllegalStateException("Task already scheduled or cancelled");
      task.worker = this;
      task.period = period;
      task.isFixedRate = isFixedRate;
      enqueue(task, time);
      notify();
    }

    /** The thread is woken, so that a MIDlet does not wait for the time of a task that will not run. */
    synchronized boolean cancel(TimerTask task) {
      boolean wasPending = !task.isOver;
      task.isOver = true;
      if (tasks.peek() == task) notify();
      return wasPending;
    }

    synchronized void stop() {
      isStopped = true;
      tasks.clear();
      notify();
    }

    synchronized int purge() {
      int before = tasks.size();
      tasks.removeIf(task -> task.isOver);
      return before - tasks.size();
    }

    private void enqueue(TimerTask task, long time) {
      task.dueTime = time;
      task.ticket = ++lastTicket;
      tasks.add(task);
    }

    /** Waits for a task to be due. Null once the timer is cancelled. */
    private synchronized TimerTask take() {
      while (!isStopped) {
        TimerTask task = tasks.peek();
        long now = System.currentTimeMillis();
        if (task == null || (!task.isOver && task.dueTime > now)) {
          await(task == null ? 0 : task.dueTime - now);
        } else if (!tasks.poll().isOver) {
          task.lastDueTime = task.period == 0 || task.isFixedRate ? task.dueTime : now;
          if (task.period == 0) task.isOver = true;
          else enqueue(task, task.lastDueTime + task.period);
          return task;
        }
      }
      return null;
    }

    private void await(long millis) {
      try {
        wait(millis);
      } catch (InterruptedException ignored) {
        // Only cancel ends a timer.
      }
    }
  }
}
