package java.util;

public abstract class AbstractSequentialList<E> extends AbstractList<E> {

  protected AbstractSequentialList() {}

  public abstract ListIterator<E> listIterator(int index);

  public Iterator<E> iterator() {
    return listIterator();
  }

  public E get(int index) {
    return at(index).next();
  }

  public E set(int index, E element) {
    ListIterator<E> cursor = at(index);
    E old = cursor.next();
    cursor.set(element);
    return old;
  }

  public void add(int index, E element) {
    listIterator(index).add(element);
  }

  public E remove(int index) {
    ListIterator<E> cursor = at(index);
    E old = cursor.next();
    cursor.remove();
    return old;
  }

  public boolean addAll(int index, Collection<? extends E> others) {
    ListIterator<E> cursor = listIterator(index);
    Object[] elements = others.toArray();
    for (Object element : elements) cursor.add((E) element);
    return elements.length > 0;
  }

  public int indexOf(Object element) {
    for (ListIterator<E> cursor = listIterator(); cursor.hasNext();) {
      if (Objects.equals(element, cursor.next())) return cursor.previousIndex();
    }
    return -1;
  }

  public int lastIndexOf(Object element) {
    for (ListIterator<E> cursor = listIterator(size()); cursor.hasPrevious();) {
      if (Objects.equals(element, cursor.previous())) return cursor.nextIndex();
    }
    return -1;
  }

  protected void removeRange(int from, int to) {
    ListIterator<E> cursor = listIterator(from);
    for (int i = from; i < to; i++) {
      cursor.next();
      cursor.remove();
    }
  }

  private ListIterator<E> at(int index) {
    ListIterator<E> cursor = listIterator(index);
    if (!cursor.hasNext()) throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size());
    return cursor;
  }
}
