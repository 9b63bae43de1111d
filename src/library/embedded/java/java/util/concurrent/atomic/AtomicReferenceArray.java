package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

public class AtomicReferenceArray<T> implements Serializable {

  private final Object[] values;

  public AtomicReferenceArray(int length) {
    values = new Object[length];
  }

  public AtomicReferenceArray(T[] values) {
    this.values = Arrays.copyOf(values, values.length, Object[].class);
  }

  public final int length() {
    return values.length;
  }

  public final T get(int index) {
    synchronized (AtomicReferenceArray.class) {
      return (T) values[index];
    }
  }

  public final void set(int index, T update) {
    getAndSet(index, update);
  }

  public final void lazySet(int index, T update) {
    set(index, update);
  }

  public final T getAndSet(int index, T update) {
    synchronized (AtomicReferenceArray.class) {
      T old = (T) values[index];
      values[index] = update;
      return old;
    }
  }

  public final boolean compareAndSet(int index, T expected, T update) {
    synchronized (AtomicReferenceArray.class) {
      if (values[index] != expected) return false;
      values[index] = update;
      return true;
    }
  }

  public final T getAndUpdate(int index, UnaryOperator<T> function) {
    return update(index, function, false);
  }

  public final T updateAndGet(int index, UnaryOperator<T> function) {
    return update(index, function, true);
  }

  public final T getAndAccumulate(int index, T operand, BinaryOperator<T> function) {
    return getAndUpdate(index, old -> function.apply(old, operand));
  }

  public final T accumulateAndGet(int index, T operand, BinaryOperator<T> function) {
    return updateAndGet(index, old -> function.apply(old, operand));
  }

  public String toString() {
    return Arrays.toString(values);
  }

  private T update(int index, UnaryOperator<T> function, boolean givesNew) {
    for (;;) {
      T old = get(index);
      T update = function.apply(old);
      if (compareAndSet(index, old, update)) return givesNew ? update : old;
    }
  }
}
