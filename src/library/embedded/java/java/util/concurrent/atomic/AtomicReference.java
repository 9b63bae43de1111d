package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

public class AtomicReference<T> implements Serializable {

  private volatile T value;

  public AtomicReference() {}

  public AtomicReference(T value) {
    this.value = value;
  }

  public final T get() {
    return value;
  }

  public final void set(T update) {
    getAndSet(update);
  }

  public final void lazySet(T update) {
    set(update);
  }

  public final T getAndSet(T update) {
    synchronized (AtomicReference.class) {
      T old = value;
      value = update;
      return old;
    }
  }

  public final boolean compareAndSet(T expected, T update) {
    synchronized (AtomicReference.class) {
      if (value != expected) return false;
      value = update;
      return true;
    }
  }

  public final T getAndUpdate(UnaryOperator<T> function) {
    return update(function, false);
  }

  public final T updateAndGet(UnaryOperator<T> function) {
    return update(function, true);
  }

  public final T getAndAccumulate(T operand, BinaryOperator<T> function) {
    return getAndUpdate(old -> function.apply(old, operand));
  }

  public final T accumulateAndGet(T operand, BinaryOperator<T> function) {
    return updateAndGet(old -> function.apply(old, operand));
  }

  public String toString() {
    return String.valueOf(value);
  }

  private T update(UnaryOperator<T> function, boolean givesNew) {
    for (;;) {
      T old = get();
      T update = function.apply(old);
      if (compareAndSet(old, update)) return givesNew ? update : old;
    }
  }
}
