package java.util;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {

  protected transient int modCount;

  protected AbstractList() {}

  public abstract E get(int index);

  public E set(int index, E element) {
    throw new UnsupportedOperationException();
  }

  public void add(int index, E element) {
    throw new UnsupportedOperationException();
  }

  public E remove(int index) {
    throw new UnsupportedOperationException();
  }

  public boolean add(E element) {
    add(size(), element);
    return true;
  }

  public boolean addAll(int index, Collection<? extends E> others) {
    checkPosition(index, size());
    for (E element : others) add(index++, element);
    return !others.isEmpty();
  }

  public boolean contains(Object element) {
    return indexOf(element) >= 0;
  }

  public int indexOf(Object element) {
    for (int i = 0; i < size(); i++) if (Objects.equals(element, get(i))) return i;
    return -1;
  }

  public int lastIndexOf(Object element) {
    for (int i = size() - 1; i >= 0; i--) if (Objects.equals(element, get(i))) return i;
    return -1;
  }

  public void clear() {
    removeRange(0, size());
  }

  protected void removeRange(int from, int to) {
    for (int i = from; i < to; i++) remove(from);
  }

  public Iterator<E> iterator() {
    return new Cursor(0);
  }

  public ListIterator<E> listIterator() {
    return listIterator(0);
  }

  public ListIterator<E> listIterator(int index) {
    checkPosition(index, size());
    return new Cursor(index);
  }

  public List<E> subList(int from, int to) {
    if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
    if (to > size()) throw new IndexOutOfBoundsException("toIndex = " + to);
    if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    return new SubList<>(this, from, to);
  }

  public boolean equals(Object other) {
    if (other == this) return true;
    if (!(other instanceof List)) return false;
    Iterator<?> theirs = ((List<?>) other).iterator();
    for (E element : this) if (!theirs.hasNext() || !Objects.equals(element, theirs.next())) return false;
    return !theirs.hasNext();
  }

  public int hashCode() {
    int hash = 1;
    for (E element : this) hash = 31 * hash + Objects.hashCode(element);
    return hash;
  }

  /** A position lies between elements, so the size itself is one. */
  static void checkPosition(int index, int size) {
    if (index < 0 || index > size) throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
  }

  class Cursor implements ListIterator<E> {

    int position;
    int last = -1;
    int expectedModCount = modCount;

    Cursor(int position) {
      this.position = position;
    }

    public boolean hasNext() {
      return position != size();
    }

    public boolean hasPrevious() {
      return position != 0;
    }

    public int nextIndex() {
      return position;
    }

    public int previousIndex() {
      return position - 1;
    }

    public E next() {
      checkUnchanged();
      if (position >= size()) throw new NoSuchElementException();
      last = position++;
      return get(last);
    }

    public E previous() {
      checkUnchanged();
      if (position == 0) throw new NoSuchElementException();
      last = --position;
      return get(last);
    }

    public void remove() {
      checkLast();
      AbstractList.this.remove(last);
      position = last;
      changed();
    }

    public void set(E element) {
      checkLast();
      AbstractList.this.set(last, element);
    }

    public void add(E element) {
      checkUnchanged();
      AbstractList.this.add(position, element);
      position++;
      changed();
    }

    private void changed() {
      last = -1;
      expectedModCount = modCount;
    }

    private void checkLast() {
      if (last < 0) throw new IllegalStateException();
      checkUnchanged();
    }

    private void checkUnchanged() {
      if (modCount != expectedModCount) throw new ConcurrentModificationException();
    }
  }
}
