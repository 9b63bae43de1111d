package java.util;

public abstract class TimerTask implements Runnable {

  /** Null until the task is scheduled. */
  volatile Timer.Worker worker;
  /** Whether it will never run again. */
  boolean isOver;
  long dueTime;
  long lastDueTime;
  /** Orders the tasks that are due at the same time. */
  long ticket;
  /** Zero for a task that runs once. */
  long period;
  boolean isFixedRate;

  protected TimerTask() {}

  public abstract void run();

  public boolean cancel() {
    if (worker != null) return worker.cancel(this);
    isOver = true;
    return false;
  }

  public long scheduledExecutionTime() {
    return lastDueTime;
  }
}
