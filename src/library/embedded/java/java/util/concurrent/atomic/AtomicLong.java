package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

public class AtomicLong extends Number implements Serializable {

  private volatile long value;

  public AtomicLong() {}

  public AtomicLong(long value) {
    this.value = value;
  }

  public final long get() {
    return value;
  }

  public final void set(long update) {
    getAndSet(update);
  }

  public final void lazySet(long update) {
    set(update);
  }

  public final long getAndSet(long update) {
    synchronized (AtomicLong.class) {
      long old = value;
      value = update;
      return old;
    }
  }

  public final boolean compareAndSet(long expected, long update) {
    synchronized (AtomicLong.class) {
      if (value != expected) return false;
      value = update;
      return true;
    }
  }

  public final long addAndGet(long delta) {
    synchronized (AtomicLong.class) {
      return value += delta;
    }
  }

  public final long getAndAdd(long delta) {
    return addAndGet(delta) - delta;
  }

  public final long incrementAndGet() {
    return addAndGet(1);
  }

  public final long decrementAndGet() {
    return addAndGet(-1);
  }

  public final long getAndIncrement() {
    return getAndAdd(1);
  }

  public final long getAndDecrement() {
    return getAndAdd(-1);
  }

  public final long getAndUpdate(LongUnaryOperator function) {
    return update(function, false);
  }

  public final long updateAndGet(LongUnaryOperator function) {
    return update(function, true);
  }

  public final long getAndAccumulate(long operand, LongBinaryOperator function) {
    return getAndUpdate(old -> function.applyAsLong(old, operand));
  }

  public final long accumulateAndGet(long operand, LongBinaryOperator function) {
    return updateAndGet(old -> function.applyAsLong(old, operand));
  }

  public int intValue() {
    return (int) value;
  }

  public long longValue() {
    return value;
  }

  public float floatValue() {
    return value;
  }

  public double doubleValue() {
    return value;
  }

  public String toString() {
    return String.valueOf(value);
  }

  private long update(LongUnaryOperator function, boolean givesNew) {
    for (;;) {
      long old = get();
      long update = function.applyAsLong(old);
      if (compareAndSet(old, update)) return givesNew ? update : old;
    }
  }
}
