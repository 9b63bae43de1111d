package java.lang;

public class Thread implements Runnable {

  public static final int MIN_PRIORITY = 1;
  public static final int NORM_PRIORITY = 5;
  public static final int MAX_PRIORITY = 10;

  public static native Thread currentThread();

  public void run() {}

  static long roundUp(long millis, int nanos) {
    return millis;
  }
}
