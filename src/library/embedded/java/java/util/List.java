package java.util;

import java.util.function.UnaryOperator;

public interface List<E> extends Collection<E> {
  E get(int index);
  E set(int index, E element);
  void add(int index, E element);
  E remove(int index);
  boolean addAll(int index, Collection<? extends E> elements);
  int indexOf(Object element);
  int lastIndexOf(Object element);
  ListIterator<E> listIterator();
  ListIterator<E> listIterator(int index);
  List<E> subList(int from, int to);

  default void replaceAll(UnaryOperator<E> operator) {
    Objects.requireNonNull(operator);
    for (ListIterator<E> cursor = listIterator(); cursor.hasNext();) cursor.set(operator.apply(cursor.next()));
  }

  default void sort(Comparator<? super E> order) {
    E[] sorted = (E[]) toArray();
    Arrays.sort(sorted, order);
    ListIterator<E> cursor = listIterator();
    for (E element : sorted) {
      cursor.next();
      cursor.set(element);
    }
  }

  default void addFirst(E element) {
    add(0, element);
  }

  default void addLast(E element) {
    add(element);
  }

  default E getFirst() {
    if (isEmpty()) throw new NoSuchElementException();
    return get(0);
  }

  default E getLast() {
    if (isEmpty()) throw new NoSuchElementException();
    return get(size() - 1);
  }

  default E removeFirst() {
    if (isEmpty()) throw new NoSuchElementException();
    return remove(0);
  }

  default E removeLast() {
    if (isEmpty()) throw new NoSuchElementException();
    return remove(size() - 1);
  }

  static <E> List<E> of() {
    return new ImmutableList<>(new Object[] {});
  }

  static <E> List<E> of(E e1) {
    return new ImmutableList<>(new Object[] { e1 });
  }

  static <E> List<E> of(E e1, E e2) {
    return new ImmutableList<>(new Object[] { e1, e2 });
  }

  static <E> List<E> of(E e1, E e2, E e3) {
    return new ImmutableList<>(new Object[] { e1, e2, e3 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5, e6 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5, e6, e7 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5, e6, e7, e8 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5, e6, e7, e8, e9 });
  }

  static <E> List<E> of(E e1, E e2, E e3, E e4, E e5, E e6, E e7, E e8, E e9, E e10) {
    return new ImmutableList<>(new Object[] { e1, e2, e3, e4, e5, e6, e7, e8, e9, e10 });
  }

  static <E> List<E> of(E... elements) {
    return new ImmutableList<>(Arrays.copyOf(elements, elements.length, Object[].class));
  }

  static <E> List<E> copyOf(Collection<? extends E> elements) {
    return elements instanceof ImmutableList ? (List<E>) elements : new ImmutableList<>(elements.toArray());
  }
}
