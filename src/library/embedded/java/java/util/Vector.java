package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

public class Vector<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {

  protected Object[] elementData;
  protected int elementCount;
  protected int capacityIncrement;

  public Vector() {
    this(10);
  }

  public Vector(int capacity) {
    this(capacity, 0);
  }

  public Vector(int capacity, int increment) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    elementData = new Object[capacity];
    capacityIncrement = increment;
  }

  public Vector(Collection<? extends E> others) {
    this(others.size());
    addAll(others);
  }

  public synchronized int size() {
    return elementCount;
  }

  public synchronized int capacity() {
    return elementData.length;
  }

  public synchronized void trimToSize() {
    resize(elementCount);
  }

  public synchronized void ensureCapacity(int capacity) {
    reserve(capacity);
  }

  public synchronized void setSize(int size) {
    reserve(size);
    for (int i = size; i < elementCount; i++) elementData[i] = null;
    elementCount = size;
    modCount++;
  }

  public synchronized void copyInto(Object[] array) {
    System.arraycopy(elementData, 0, array, 0, elementCount);
  }

  public synchronized Object[] toArray() {
    return Arrays.copyOf(elementData, elementCount);
  }

  public synchronized E elementAt(int index) {
    if (index >= elementCount) throw pastEnd(index);
    return (E) elementData[index];
  }

  public synchronized void setElementAt(E element, int index) {
    if (index >= elementCount) throw pastEnd(index);
    elementData[index] = element;
  }

  public synchronized E firstElement() {
    if (elementCount == 0) throw new NoSuchElementException();
    return (E) elementData[0];
  }

  public synchronized E lastElement() {
    if (elementCount == 0) throw new NoSuchElementException();
    return (E) elementData[elementCount - 1];
  }

  public synchronized void addElement(E element) {
    append(element);
  }

  public synchronized boolean add(E element) {
    append(element);
    return true;
  }

  public synchronized void insertElementAt(E element, int index) {
    if (index > elementCount) throw new ArrayIndexOutOfBoundsException(index + " > " + elementCount);
    reserve(elementCount + 1);
    System.arraycopy(elementData, index, elementData, index + 1, elementCount - index);
    elementData[index] = element;
    elementCount++;
    modCount++;
  }

  public void add(int index, E element) {
    insertElementAt(element, index);
  }

  public synchronized boolean addAll(Collection<? extends E> others) {
    return addAll(elementCount, others);
  }

  public synchronized boolean addAll(int index, Collection<? extends E> others) {
    if (index < 0 || index > elementCount) throw new ArrayIndexOutOfBoundsException(index);
    Object[] given = others.toArray();
    reserve(elementCount + given.length);
    System.arraycopy(elementData, index, elementData, index + given.length, elementCount - index);
    System.arraycopy(given, 0, elementData, index, given.length);
    elementCount += given.length;
    modCount++;
    return given.length > 0;
  }

  public synchronized void removeElementAt(int index) {
    if (index >= elementCount) throw pastEnd(index);
    if (index < 0) throw new ArrayIndexOutOfBoundsException(index);
    cut(index);
  }

  public synchronized boolean removeElement(Object element) {
    int index = indexOf(element);
    if (index >= 0) removeElementAt(index);
    return index >= 0;
  }

  public boolean remove(Object element) {
    return removeElement(element);
  }

  public synchronized void removeAllElements() {
    setSize(0);
  }

  public void clear() {
    removeAllElements();
  }

  public synchronized E get(int index) {
    return checked(index);
  }

  public synchronized E set(int index, E element) {
    E old = checked(index);
    elementData[index] = element;
    return old;
  }

  public synchronized E remove(int index) {
    E old = checked(index);
    cut(index);
    return old;
  }

  public int indexOf(Object element) {
    return indexOf(element, 0);
  }

  public synchronized int indexOf(Object element, int from) {
    for (int i = from; i < elementCount; i++) if (Objects.equals(element, elementData[i])) return i;
    return -1;
  }

  public synchronized int lastIndexOf(Object element) {
    return lastIndexOf(element, elementCount - 1);
  }

  public synchronized int lastIndexOf(Object element, int from) {
    if (from >= elementCount) throw new IndexOutOfBoundsException(from + " >= " + elementCount);
    for (int i = from; i >= 0; i--) if (Objects.equals(element, elementData[i])) return i;
    return -1;
  }

  public Enumeration<E> elements() {
    return new Enumeration<E>() {
      private int position;

      public boolean hasMoreElements() {
        return position < elementCount;
      }

      public E nextElement() {
        synchronized (Vector.this) {
          if (position >= elementCount) throw new NoSuchElementException("Vector Enumeration");
          return (E) elementData[position++];
        }
      }
    };
  }

  public synchronized boolean removeIf(Predicate<? super E> filter) {
    return super.removeIf(filter);
  }

  public synchronized void forEach(Consumer<? super E> action) {
    super.forEach(action);
  }

  public synchronized void sort(Comparator<? super E> order) {
    new MergeSort(elementData, order).sort(0, elementCount);
    modCount++;
  }

  public synchronized boolean equals(Object other) {
    return super.equals(other);
  }

  public synchronized int hashCode() {
    return super.hashCode();
  }

  public synchronized String toString() {
    return super.toString();
  }

  public synchronized Object clone() {
    try {
      Vector<?> copy = (Vector<?>) super.clone();
      copy.resize(elementCount);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  private void append(E element) {
    if (elementCount == elementData.length) reserve(elementCount + 1);
    elementData[elementCount++] = element;
    modCount++;
  }

  private void cut(int index) {
    if (index < --elementCount) System.arraycopy(elementData, index + 1, elementData, index, elementCount - index);
    elementData[elementCount] = null;
    modCount++;
  }

  private E checked(int index) {
    if (index >= elementCount) throw new ArrayIndexOutOfBoundsException(index);
    return (E) elementData[index];
  }

  private ArrayIndexOutOfBoundsException pastEnd(int index) {
    return new ArrayIndexOutOfBoundsException(index + " >= " + elementCount);
  }

  private void reserve(int needed) {
    int capacity = elementData.length;
    if (needed > capacity) resize(Math.max(needed, capacity + (capacityIncrement > 0 ? capacityIncrement : capacity)));
  }

  private void resize(int capacity) {
    Object[] resized = new Object[capacity];
    System.arraycopy(elementData, 0, resized, 0, elementCount);
    elementData = resized;
  }
}
