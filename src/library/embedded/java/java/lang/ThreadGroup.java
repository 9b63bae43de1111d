package java.lang;

/** Every thread is in the one group. */
public final class ThreadGroup implements Thread.UncaughtExceptionHandler {

  static final ThreadGroup MAIN = new ThreadGroup();

  private ThreadGroup() {}

  public String getName() {
    return "main";
  }

  public void uncaughtException(Thread thread, Throwable thrown) {
    Thread.UncaughtExceptionHandler handler = Thread.getDefaultUncaughtExceptionHandler();
    if (handler != null) {
      handler.uncaughtException(thread, thrown);
    } else {
      System.err.print("Exception in thread \"".concat(thread.getName()).concat("\" "));
      thrown.printStackTrace(System.err);
    }
  }
}
