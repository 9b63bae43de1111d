package java.util;

public interface SortedSet<E> extends Set<E> {
  Comparator<? super E> comparator();
  SortedSet<E> subSet(E from, E to);
  SortedSet<E> headSet(E to);
  SortedSet<E> tailSet(E from);
  E first();
  E last();

  default E getFirst() {
    return first();
  }

  default E getLast() {
    return last();
  }

  default E removeFirst() {
    E first = first();
    remove(first);
    return first;
  }

  default E removeLast() {
    E last = last();
    remove(last);
    return last;
  }
}
