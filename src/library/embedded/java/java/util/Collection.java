package java.util;

import java.util.function.IntFunction;
import java.util.function.Predicate;

public interface Collection<E> extends Iterable<E> {
  int size();
  boolean isEmpty();
  boolean contains(Object element);
  Iterator<E> iterator();
  Object[] toArray();
  <T> T[] toArray(T[] array);
  boolean add(E element);
  boolean remove(Object element);
  boolean containsAll(Collection<?> others);
  boolean addAll(Collection<? extends E> others);
  boolean removeAll(Collection<?> others);
  boolean retainAll(Collection<?> others);
  void clear();
  boolean equals(Object other);
  int hashCode();

  default <T> T[] toArray(IntFunction<T[]> generator) {
    return toArray(generator.apply(0));
  }

  default boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter);
    boolean changed = false;
    for (Iterator<E> cursor = iterator(); cursor.hasNext();) {
      if (filter.test(cursor.next())) {
        cursor.remove();
        changed = true;
      }
    }
    return changed;
  }
}
