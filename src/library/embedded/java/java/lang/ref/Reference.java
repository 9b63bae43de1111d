package java.lang.ref;

public abstract class Reference<T> {

  // The collector writes these, so no compiler may keep their values.
  private volatile T referent;
  /** Null once the reference has been put on it. */
  private volatile ReferenceQueue<? super T> queue;
  private volatile Reference<?> next;

  Reference(T referent, ReferenceQueue<? super T> queue) {
    // A collection between these two must find the queue set.
    this.queue = queue;
    this.referent = referent;
  }

  public T get() {
    return referent;
  }

  public final boolean refersTo(T object) {
    return referent == object;
  }

  public void clear() {
    referent = null;
  }

  public boolean enqueue() {
    referent = null;
    return joinQueue();
  }

  /** The caller's variable is live up to this call, which is all that it needs to do. */
  public static native void reachabilityFence(Object object);

  protected Object clone() throws CloneNotSupportedException {
    throw new CloneNotSupportedException();
  }

  private native boolean joinQueue();
}
