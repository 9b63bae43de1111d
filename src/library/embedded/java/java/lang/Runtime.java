package java.lang;

public class Runtime {

  private static final Runtime CURRENT = new Runtime();

  private Runtime() {}

  public static Runtime getRuntime() {
    return CURRENT;
  }

  public void exit(int status) {
    halt(status);
  }

  public native void halt(int status);

  public native void gc();

  public native long freeMemory();

  public native long totalMemory();

  public native long maxMemory();

  public native int availableProcessors();
}
