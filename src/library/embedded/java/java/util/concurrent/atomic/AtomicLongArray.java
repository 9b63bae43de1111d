package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

public class AtomicLongArray implements Serializable {

  private final long[] values;

  public AtomicLongArray(int length) {
    values = new long[length];
  }

  public AtomicLongArray(long[] values) {
    this.values = values.clone();
  }

  public final int length() {
    return values.length;
  }

  public final long get(int index) {
    synchronized (AtomicLongArray.class) {
      return values[index];
    }
  }

  public final void set(int index, long update) {
    getAndSet(index, update);
  }

  public final void lazySet(int index, long update) {
    set(index, update);
  }

  public final long getAndSet(int index, long update) {
    synchronized (AtomicLongArray.class) {
      long old = values[index];
      values[index] = update;
      return old;
    }
  }

  public final boolean compareAndSet(int index, long expected, long update) {
    synchronized (AtomicLongArray.class) {
      if (values[index] != expected) return false;
      values[index] = update;
      return true;
    }
  }

  public final long addAndGet(int index, long delta) {
    synchronized (AtomicLongArray.class) {
      return values[index] += delta;
    }
  }

  public final long getAndAdd(int index, long delta) {
    return addAndGet(index, delta) - delta;
  }

  public final long incrementAndGet(int index) {
    return addAndGet(index, 1);
  }

  public final long decrementAndGet(int index) {
    return addAndGet(index, -1);
  }

  public final long getAndIncrement(int index) {
    return getAndAdd(index, 1);
  }

  public final long getAndDecrement(int index) {
    return getAndAdd(index, -1);
  }

  public final long getAndUpdate(int index, LongUnaryOperator function) {
    return update(index, function, false);
  }

  public final long updateAndGet(int index, LongUnaryOperator function) {
    return update(index, function, true);
  }

  public final long getAndAccumulate(int index, long operand, LongBinaryOperator function) {
    return getAndUpdate(index, old -> function.applyAsLong(old, operand));
  }

  public final long accumulateAndGet(int index, long operand, LongBinaryOperator function) {
    return updateAndGet(index, old -> function.applyAsLong(old, operand));
  }

  public String toString() {
    return Arrays.toString(values);
  }

  private long update(int index, LongUnaryOperator function, boolean givesNew) {
    for (;;) {
      long old = get(index);
      long update = function.applyAsLong(old);
      if (compareAndSet(index, old, update)) return givesNew ? update : old;
    }
  }
}
