package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

public class AtomicIntegerArray implements Serializable {

  private final int[] values;

  public AtomicIntegerArray(int length) {
    values = new int[length];
  }

  public AtomicIntegerArray(int[] values) {
    this.values = values.clone();
  }

  public final int length() {
    return values.length;
  }

  public final int get(int index) {
    synchronized (AtomicIntegerArray.class) {
      return values[index];
    }
  }

  public final void set(int index, int update) {
    getAndSet(index, update);
  }

  public final void lazySet(int index, int update) {
    set(index, update);
  }

  public final int getAndSet(int index, int update) {
    synchronized (AtomicIntegerArray.class) {
      int old = values[index];
      values[index] = update;
      return old;
    }
  }

  public final boolean compareAndSet(int index, int expected, int update) {
    synchronized (AtomicIntegerArray.class) {
      if (values[index] != expected) return false;
      values[index] = update;
      return true;
    }
  }

  public final int addAndGet(int index, int delta) {
    synchronized (AtomicIntegerArray.class) {
      return values[index] += delta;
    }
  }

  public final int getAndAdd(int index, int delta) {
    return addAndGet(index, delta) - delta;
  }

  public final int incrementAndGet(int index) {
    return addAndGet(index, 1);
  }

  public final int decrementAndGet(int index) {
    return addAndGet(index, -1);
  }

  public final int getAndIncrement(int index) {
    return getAndAdd(index, 1);
  }

  public final int getAndDecrement(int index) {
    return getAndAdd(index, -1);
  }

  public final int getAndUpdate(int index, IntUnaryOperator function) {
    return update(index, function, false);
  }

  public final int updateAndGet(int index, IntUnaryOperator function) {
    return update(index, function, true);
  }

  public final int getAndAccumulate(int index, int operand, IntBinaryOperator function) {
    return getAndUpdate(index, old -> function.applyAsInt(old, operand));
  }

  public final int accumulateAndGet(int index, int operand, IntBinaryOperator function) {
    return updateAndGet(index, old -> function.applyAsInt(old, operand));
  }

  public String toString() {
    return Arrays.toString(values);
  }

  private int update(int index, IntUnaryOperator function, boolean givesNew) {
    for (;;) {
      int old = get(index);
      int update = function.applyAsInt(old);
      if (compareAndSet(index, old, update)) return givesNew ? update : old;
    }
  }
}
