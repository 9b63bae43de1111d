package java.util.concurrent;

public class Executors {

  private Executors() {}

  public static ExecutorService newFixedThreadPool(int threads) {
    if (threads <= 0) throw new IllegalArgumentException();
    return new FixedPool(threads);
  }

  public static ExecutorService newSingleThreadExecutor() {
    return new FixedPool(1);
  }
}
