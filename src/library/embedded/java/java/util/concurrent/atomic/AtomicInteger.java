package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Threads are green, so a lock costs little and is seldom held across a switch. The atomics lock their class, since a
 * program may lock the object itself.
 */
public class AtomicInteger extends Number implements Serializable {

  private volatile int value;

  public AtomicInteger() {}

  public AtomicInteger(int value) {
    this.value = value;
  }

  public final int get() {
    return value;
  }

  public final void set(int update) {
    getAndSet(update);
  }

  public final void lazySet(int update) {
    set(update);
  }

  public final int getAndSet(int update) {
    synchronized (AtomicInteger.class) {
      int old = value;
      value = update;
      return old;
    }
  }

  public final boolean compareAndSet(int expected, int update) {
    synchronized (AtomicInteger.class) {
      if (value != expected) return false;
      value = update;
      return true;
    }
  }

  public final int addAndGet(int delta) {
    synchronized (AtomicInteger.class) {
      return value += delta;
    }
  }

  public final int getAndAdd(int delta) {
    return addAndGet(delta) - delta;
  }

  public final int incrementAndGet() {
    return addAndGet(1);
  }

  public final int decrementAndGet() {
    return addAndGet(-1);
  }

  public final int getAndIncrement() {
    return getAndAdd(1);
  }

  public final int getAndDecrement() {
    return getAndAdd(-1);
  }

  public final int getAndUpdate(IntUnaryOperator function) {
    return update(function, false);
  }

  public final int updateAndGet(IntUnaryOperator function) {
    return update(function, true);
  }

  public final int getAndAccumulate(int operand, IntBinaryOperator function) {
    return getAndUpdate(old -> function.applyAsInt(old, operand));
  }

  public final int accumulateAndGet(int operand, IntBinaryOperator function) {
    return updateAndGet(old -> function.applyAsInt(old, operand));
  }

  public int intValue() {
    return value;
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

  private int update(IntUnaryOperator function, boolean givesNew) {
    for (;;) {
      int old = get();
      int update = function.applyAsInt(old);
      if (compareAndSet(old, update)) return givesNew ? update : old;
    }
  }
}
