package java.util.concurrent.atomic;

import java.io.Serializable;

public class AtomicBoolean implements Serializable {

  private volatile boolean value;

  public AtomicBoolean() {}

  public AtomicBoolean(boolean value) {
    this.value = value;
  }

  public final boolean get() {
    return value;
  }

  public final void set(boolean update) {
    getAndSet(update);
  }

  public final void lazySet(boolean update) {
    set(update);
  }

  public final boolean getAndSet(boolean update) {
    synchronized (AtomicBoolean.class) {
      boolean old = value;
      value = update;
      return old;
    }
  }

  public final boolean compareAndSet(boolean expected, boolean update) {
    synchronized (AtomicBoolean.class) {
      if (value != expected) return false;
      value = update;
      return true;
    }
  }

  public String toString() {
    return String.valueOf(value);
  }
}
