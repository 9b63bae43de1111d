package java.lang.ref;

public class ReferenceQueue<T> {

  /** Only the VM reads and writes this. */
  private Reference<? extends T> head;

  public native Reference<? extends T> poll();

  public Reference<? extends T> remove() throws InterruptedException {
    return remove(0);
  }

  public Reference<? extends T> remove(long millis) throws InterruptedException {
    if (millis < 0) throw new IllegalArgumentException("Negative timeout value");
    long start = System.nanoTime();
    while (true) {
      Reference<? extends T> reference = poll();
      long left = millis == 0 ? 0 : millis - (System.nanoTime() - start) / 1_000_000;
      if (reference != null || (millis > 0 && left <= 0)) return reference;
      await(left);
    }
  }

  /** Zero waits for ever. It may return early. */
  private native void await(long millis) throws InterruptedException;
}
