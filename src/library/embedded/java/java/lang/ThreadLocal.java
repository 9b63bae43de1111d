package java.lang;

import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.Supplier;

public class ThreadLocal<T> {

  /** One link of a thread's list. It is weak, so that the value of a variable that is gone can be dropped. */
  static final class Binding extends WeakReference<ThreadLocal<?>> {

    Object value;
    Binding next;

    Binding(ThreadLocal<?> variable) {
      super(variable);
    }
  }

  public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> supplier) {
    Objects.requireNonNull(supplier);
    return new ThreadLocal<S>() {
      protected S initialValue() {
        return supplier.get();
      }
    };
  }

  protected T initialValue() {
    return null;
  }

  public T get() {
    Binding binding = find();
    if (binding != null) return (T) binding.value;
    T value = initialValue();
    bind().value = value;
    return value;
  }

  public void set(T value) {
    bind().value = value;
  }

  public void remove() {
    Binding binding = find();
    if (binding == null) return;
    binding.clear();
    binding.value = null;
  }

  private Binding bind() {
    Binding binding = find();
    if (binding == null) {
      binding = new Binding(this);
      binding.next = Thread.currentThread().locals;
      Thread.currentThread().locals = binding;
    }
    return binding;
  }

  /** Also unlinks the cleared bindings that it passes. */
  private Binding find() {
    Thread thread = Thread.currentThread();
    Binding previous = null;
    for (Binding binding = thread.locals; binding != null; binding = binding.next) {
      ThreadLocal<?> variable = binding.get();
      if (variable == this) return binding;
      if (variable != null) previous = binding;
      else if (previous == null) thread.locals = binding.next;
      else previous.next = binding.next;
    }
    return null;
  }
}
