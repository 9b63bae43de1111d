package java.lang;

public class Runtime {

  private static final Runtime CURRENT = new Runtime();

  private Runtime() {}

  public static Runtime getRuntime() {
    return CURRENT;
  }

  public void exit(int status) {
    Shutdown.runHooks();
    halt(status);
  }

  public void addShutdownHook(Thread hook) {
    Shutdown.add(hook);
  }

  public boolean removeShutdownHook(Thread hook) {
    return Shutdown.remove(hook);
  }

  public native void halt(int status);

  public native void gc();

  public native long freeMemory();

  public native long totalMemory();

  public native long maxMemory();

  public native int availableProcessors();
}
