package java.util;

import java.util.function.Predicate;

/** A view that refuses every change, even one that would change nothing. */
class ReadOnlyCollection<E> extends AbstractCollection<E> {

  final Collection<? extends E> elements;

  ReadOnlyCollection(Collection<? extends E> elements) {
    this.elements = Objects.requireNonNull(elements);
  }

  public int size() {
    return elements.size();
  }

  public boolean contains(Object element) {
    return elements.contains(element);
  }

  public Iterator<E> iterator() {
    Iterator<? extends E> cursor = elements.iterator();
    return new Iterator<E>() {
      public boolean hasNext() {
        return cursor.hasNext();
      }

      public E next() {
        return expose(cursor.next());
      }

      public void remove() {
        throw new UnsupportedOperationException();
      }
    };
  }

  /** What a caller sees of an element. */
  E expose(E element) {
    return element;
  }

  public boolean addAll(Collection<? extends E> others) {
    throw new UnsupportedOperationException();
  }

  public boolean remove(Object element) {
    throw new UnsupportedOperationException();
  }

  public boolean removeAll(Collection<?> others) {
    throw new UnsupportedOperationException();
  }

  public boolean retainAll(Collection<?> others) {
    throw new UnsupportedOperationException();
  }

  public boolean removeIf(Predicate<? super E> filter) {
    throw new UnsupportedOperationException();
  }

  public void clear() {
    throw new UnsupportedOperationException();
  }
}
