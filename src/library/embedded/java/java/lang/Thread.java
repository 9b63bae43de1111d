package java.lang;

public class Thread implements Runnable {

  public enum State {
    NEW,
    RUNNABLE,
    BLOCKED,
    WAITING,
    TIMED_WAITING,
    TERMINATED,
  }

  public interface UncaughtExceptionHandler {
    void uncaughtException(Thread thread, Throwable thrown);
  }

  public static final int MIN_PRIORITY = 1;
  public static final int NORM_PRIORITY = 5;
  public static final int MAX_PRIORITY = 10;

  private static final int NANOS_IN_MILLI = 1_000_000;

  private static int unnamedCount;
  private static long lastId;
  private static volatile UncaughtExceptionHandler defaultHandler;

  private volatile String name;
  private Runnable task;
  private long id;
  private long stackSize;
  private int priority;
  private boolean daemon;
  private volatile UncaughtExceptionHandler handler;
  /** The values of this thread's {@link ThreadLocal}s. */
  ThreadLocal.Binding locals;

  // The VM writes these three.
  private volatile int vmThread;
  private volatile boolean ended;
  private volatile boolean interrupted;

  public Thread() {
    this((Runnable) null);
  }

  public Thread(Runnable task) {
    this(task, nextName());
  }

  public Thread(String name) {
    this((Runnable) null, name);
  }

  public Thread(Runnable task, String name) {
    this(null, task, name, 0);
  }

  public Thread(ThreadGroup group, Runnable task) {
    this(task);
  }

  public Thread(ThreadGroup group, Runnable task, String name) {
    this(task, name);
  }

  public Thread(ThreadGroup group, Runnable task, String name, long stackSize) {
    setName(name);
    this.task = task;
    this.stackSize = stackSize;
    id = nextId();
    priority = currentThread().priority;
    daemon = currentThread().daemon;
  }

  public static native Thread currentThread();

  public static native void yield();

  public static native void sleep(long millis) throws InterruptedException;

  public static void sleep(long millis, int nanos) throws InterruptedException {
    sleep(roundUp(millis, nanos));
  }

  public static void onSpinWait() {
    Thread.yield();
  }

  public static native boolean holdsLock(Object object);

  public static native int activeCount();

  public static boolean interrupted() {
    Thread thread = currentThread();
    if (!thread.interrupted) return false;
    thread.interrupted = false;
    return true;
  }

  public static void dumpStack() {
    new Exception("Stack trace").printStackTrace();
  }

  public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    return defaultHandler;
  }

  public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
    defaultHandler = handler;
  }

  public synchronized void start() {
    if (hasStarted()) throw new IllegalThreadStateException();
    launch(priority, daemon, stackSize);
  }

  public void run() {
    if (task != null) task.run();
  }

  public void interrupt() {
    raiseFlagAndWake();
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  public final boolean isAlive() {
    return vmThread != 0 && !ended;
  }

  public final void join() throws InterruptedException {
    join(0);
  }

  public final synchronized void join(long millis) throws InterruptedException {
    if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
    long start = System.nanoTime();
    for (long left = millis; isAlive() && (millis == 0 || left > 0); ) {
      wait(left);
      if (millis > 0) left = millis - (System.nanoTime() - start) / NANOS_IN_MILLI;
    }
  }

  public final void join(long millis, int nanos) throws InterruptedException {
    join(roundUp(millis, nanos));
  }

  public final String getName() {
    return name;
  }

  public final void setName(String name) {
    if (name == null) throw new NullPointerException("name cannot be null");
    this.name = name;
  }

  public final int getPriority() {
    return priority;
  }

  public final void setPriority(int priority) {
    if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) throw new IllegalArgumentException();
    if (ended) return;
    this.priority = priority;
    reschedule(priority);
  }

  public final boolean isDaemon() {
    return daemon;
  }

  public final void setDaemon(boolean daemon) {
    if (isAlive()) throw new IllegalThreadStateException();
    this.daemon = daemon;
  }

  public long getId() {
    return id;
  }

  public final long threadId() {
    return id;
  }

  public State getState() {
    return hasStarted() ? State.values()[stateOnceStarted()] : State.NEW;
  }

  public final ThreadGroup getThreadGroup() {
    return ended ? null : ThreadGroup.MAIN;
  }

  public StackTraceElement[] getStackTrace() {
    Object backtrace = captureBacktrace();
    if (backtrace == null) return new StackTraceElement[0];
    StackTraceElement[] frames = Throwable.decodeBacktrace(backtrace);
    return this == currentThread() ? java.util.Arrays.copyOfRange(frames, 1, frames.length) : frames;
  }

  public UncaughtExceptionHandler getUncaughtExceptionHandler() {
    UncaughtExceptionHandler own = handler;
    return own == null || ended ? getThreadGroup() : own;
  }

  public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) {
    this.handler = handler;
  }

  public String toString() {
    return "Thread[" + name + "," + priority + (ended ? ",]" : ",main]");
  }

  protected Object clone() throws CloneNotSupportedException {
    throw new CloneNotSupportedException();
  }

  final boolean hasStarted() {
    return vmThread != 0;
  }

  /** A timeout in whole milliseconds. */
  static long roundUp(long millis, int nanos) {
    if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
    if (nanos < 0 || nanos >= NANOS_IN_MILLI) throw new IllegalArgumentException("nanosecond timeout value out of range");
    return nanos > 0 && millis < Long.MAX_VALUE ? millis + 1 : millis;
  }

  private static synchronized String nextName() {
    return "Thread-".concat(Integer.toString(unnamedCount++));
  }

  private static synchronized long nextId() {
    return ++lastId;
  }

  /** The VM calls this in place of a constructor. */
  private void becomeMain() {
    name = "main";
    id = lastId = 1;
    priority = NORM_PRIORITY;
  }

  /** The VM calls this as the thread ends. */
  private void handleUncaught(Throwable thrown) {
    getUncaughtExceptionHandler().uncaughtException(this, thrown);
  }

  private native void launch(int priority, boolean daemon, long stackSize);

  /** In one step, or the thread could take the flag and then be woken from its next sleep. */
  private native void raiseFlagAndWake();

  private native void reschedule(int priority);

  private native int stateOnceStarted();

  private native Object captureBacktrace();
}
