package java.lang;

public class Object {

  public final native Class<?> getClass();

  public native int hashCode();

  public boolean equals(Object other) {
    return this == other;
  }

  protected native Object clone() throws CloneNotSupportedException;

  public String toString() {
    return getClass().getName() + "@" + Integer.toHexString(hashCode());
  }

  public final native void notify();

  public final native void notifyAll();

  public final native void wait(long millis) throws InterruptedException;

  public final void wait() throws InterruptedException {
    wait(0);
  }

  public final void wait(long millis, int nanos) throws InterruptedException {
    wait(Thread.roundUp(millis, nanos));
  }

  /** The VM never calls this. It is here for the classes that override it. */
  protected void finalize() throws Throwable {}
}
