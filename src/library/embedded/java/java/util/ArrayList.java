package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

public class ArrayList<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {

  private static final Object[] NONE = {};
  private static final int FIRST_CAPACITY = 10;

  Object[] elements;
  int size;

  public ArrayList() {
    elements = NONE;
  }

  public ArrayList(int capacity) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    elements = new Object[capacity];
  }

  public ArrayList(Collection<? extends E> others) {
    Object[] given = others.toArray();
    size = given.length;
    elements = given;
    resize(size);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public E get(int index) {
    if (index < 0 || index >= size) throw Objects.badIndex(index, size);
    return (E) elements[index];
  }

  public E set(int index, E element) {
    if (index < 0 || index >= size) throw Objects.badIndex(index, size);
    Object old = elements[index];
    elements[index] = element;
    return (E) old;
  }

  public boolean add(E element) {
    int at = size;
    if (at == elements.length) grow(at + 1);
    elements[at] = element;
    size = at + 1;
    modCount++;
    return true;
  }

  public void add(int index, E element) {
    openGap(index, 1);
    elements[index] = element;
  }

  public boolean addAll(Collection<? extends E> others) {
    return insertAll(size, others.toArray());
  }

  public boolean addAll(int index, Collection<? extends E> others) {
    return insertAll(index, others.toArray());
  }

  public E remove(int index) {
    if (index < 0 || index >= size) throw Objects.badIndex(index, size);
    Object old = elements[index];
    if (index < --size) System.arraycopy(elements, index + 1, elements, index, size - index);
    elements[size] = null;
    modCount++;
    return (E) old;
  }

  public boolean remove(Object element) {
    int index = find(element);
    if (index >= 0) closeGap(index, index + 1);
    return index >= 0;
  }

  /** Every element is tested before any moves, so a filter that throws leaves the list whole. */
  public boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter);
    int expectedModCount = modCount;
    boolean[] doomed = new boolean[size];
    for (int i = 0; i < doomed.length && modCount == expectedModCount; i++) doomed[i] = filter.test((E) elements[i]);
    if (modCount != expectedModCount) throw new ConcurrentModificationException();
    int kept = 0;
    for (int i = 0; i < size; i++) if (!doomed[i]) elements[kept++] = elements[i];
    if (kept == size) return false;
    closeGap(kept, size);
    return true;
  }

  protected void removeRange(int from, int to) {
    Objects.checkFromToIndex(from, to, size);
    closeGap(from, to);
  }

  public void clear() {
    closeGap(0, size);
  }

  public int indexOf(Object element) {
    return find(element);
  }

  public void ensureCapacity(int capacity) {
    if (capacity > elements.length) grow(capacity);
  }

  public void trimToSize() {
    resize(size);
  }

  public Object[] toArray() {
    Object[] copy = new Object[size];
    System.arraycopy(elements, 0, copy, 0, size);
    return copy;
  }

  public void sort(Comparator<? super E> order) {
    int expectedModCount = modCount;
    new MergeSort(elements, order).sort(0, size);
    if (modCount++ != expectedModCount) throw new ConcurrentModificationException();
  }

  public void forEach(Consumer<? super E> action) {
    Objects.requireNonNull(action);
    int expectedModCount = modCount;
    for (int i = 0; i < size; i++) {
      action.accept((E) elements[i]);
      if (modCount != expectedModCount) throw new ConcurrentModificationException();
    }
  }

  public Object clone() {
    try {
      ArrayList<?> copy = (ArrayList<?>) super.clone();
      copy.resize(size);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  public Iterator<E> iterator() {
    return new Forward<>(this);
  }

  private int find(Object element) {
    for (int i = 0; i < size; i++) if (element == null ? elements[i] == null : element.equals(elements[i])) return i;
    return -1;
  }

  private boolean insertAll(int index, Object[] given) {
    openGap(index, given.length);
    System.arraycopy(given, 0, elements, index, given.length);
    return given.length > 0;
  }

  private void openGap(int index, int length) {
    checkPosition(index, size);
    if (size + length > elements.length) grow(size + length);
    System.arraycopy(elements, index, elements, index + length, size - index);
    size += length;
    modCount++;
  }

  private void closeGap(int from, int to) {
    System.arraycopy(elements, to, elements, from, size - to);
    int newSize = size - (to - from);
    for (int i = newSize; i < size; i++) elements[i] = null;
    size = newSize;
    modCount++;
  }

  private void grow(int needed) {
    resize(Math.max(needed, elements == NONE ? FIRST_CAPACITY : elements.length + (elements.length >> 1)));
  }

  private void resize(int capacity) {
    Object[] resized = new Object[capacity];
    if (size > 0) System.arraycopy(elements, 0, resized, 0, size);
    elements = resized;
  }

  /** Reads the array itself, because every for-each loop over a list runs through here. */
  private static final class Forward<E> implements Iterator<E> {

    private final ArrayList<E> list;
    private int position;
    private int expectedModCount;
    private boolean removable;

    Forward(ArrayList<E> list) {
      this.list = list;
      expectedModCount = list.modCount;
    }

    public boolean hasNext() {
      return position != list.size;
    }

    public E next() {
      if (list.modCount != expectedModCount) throw new ConcurrentModificationException();
      if (position >= list.size) throw new NoSuchElementException();
      removable = true;
      return (E) list.elements[position++];
    }

    public void remove() {
      if (!removable) throw new IllegalStateException();
      if (list.modCount != expectedModCount) throw new ConcurrentModificationException();
      list.remove(--position);
      removable = false;
      expectedModCount = list.modCount;
    }
  }
}
