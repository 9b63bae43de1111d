package java.util;

import java.util.function.UnaryOperator;

class ReadOnlyList<E> extends ReadOnlyCollection<E> implements List<E>, RandomAccess {

  private final List<E> list;

  ReadOnlyList(List<? extends E> list) {
    super(list);
    this.list = (List<E>) list;
  }

  public E get(int index) {
    return list.get(index);
  }

  public int indexOf(Object element) {
    return list.indexOf(element);
  }

  public int lastIndexOf(Object element) {
    return list.lastIndexOf(element);
  }

  public List<E> subList(int from, int to) {
    return new ReadOnlyList<>(list.subList(from, to));
  }

  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  public ListIterator<E> listIterator(int index) {
    return new AbstractList<E>() {
      public int size() {
        return list.size();
      }

      public E get(int at) {
        return list.get(at);
      }
    }.listIterator(index);
  }

  public boolean equals(Object other) {
    return list.equals(other);
  }

  public int hashCode() {
    return list.hashCode();
  }

  public E set(int index, E element) {
    throw new UnsupportedOperationException();
  }

  public void add(int index, E element) {
    throw new UnsupportedOperationException();
  }

  public E remove(int index) {
    throw new UnsupportedOperationException();
  }

  public boolean addAll(int index, Collection<? extends E> others) {
    throw new UnsupportedOperationException();
  }

  public void replaceAll(UnaryOperator<E> operator) {
    throw new UnsupportedOperationException();
  }

  public void sort(Comparator<? super E> order) {
    throw new UnsupportedOperationException();
  }
}
