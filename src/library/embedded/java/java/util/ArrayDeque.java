package java.util;

import java.io.Serializable;

public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {

  /** Its length is a power of two, and every unused slot is null. */
  private Object[] ring;
  private int head;
  private int size;

  public ArrayDeque() {
    ring = new Object[16];
  }

  public ArrayDeque(int capacity) {
    ring = new Object[HashMap.powerOfTwoFor(capacity)];
  }

  public ArrayDeque(Collection<? extends E> others) {
    this(others.size());
    addAll(others);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void addFirst(E element) {
    makeRoomFor(element);
    head = slot(-1);
    ring[head] = element;
    size++;
  }

  public void addLast(E element) {
    makeRoomFor(element);
    ring[slot(size++)] = element;
  }

  public E pollFirst() {
    if (size == 0) return null;
    Object first = ring[head];
    ring[head] = null;
    head = slot(1);
    size--;
    return (E) first;
  }

  public E pollLast() {
    if (size == 0) return null;
    int tail = slot(--size);
    Object last = ring[tail];
    ring[tail] = null;
    return (E) last;
  }

  public E peekFirst() {
    return (E) ring[head];
  }

  public E peekLast() {
    return (E) ring[slot(size - 1)];
  }

  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  public boolean offerLast(E element) {
    addLast(element);
    return true;
  }

  public boolean add(E element) {
    addLast(element);
    return true;
  }

  public boolean offer(E element) {
    return offerLast(element);
  }

  public void push(E element) {
    addFirst(element);
  }

  public E removeFirst() {
    return present(pollFirst());
  }

  public E removeLast() {
    return present(pollLast());
  }

  public E getFirst() {
    return present(peekFirst());
  }

  public E getLast() {
    return present(peekLast());
  }

  public E remove() {
    return removeFirst();
  }

  public E pop() {
    return removeFirst();
  }

  public E poll() {
    return pollFirst();
  }

  public E element() {
    return getFirst();
  }

  public E peek() {
    return peekFirst();
  }

  public boolean removeFirstOccurrence(Object element) {
    return removeFirstMatch(iterator(), element);
  }

  public boolean removeLastOccurrence(Object element) {
    return removeFirstMatch(descendingIterator(), element);
  }

  public void clear() {
    while (size > 0) pollLast();
  }

  public Iterator<E> iterator() {
    return new Cursor(0, 1);
  }

  public Iterator<E> descendingIterator() {
    return new Cursor(size - 1, -1);
  }

  public ArrayDeque<E> clone() {
    try {
      ArrayDeque<E> copy = (ArrayDeque<E>) super.clone();
      copy.ring = ring.clone();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  private int slot(int index) {
    return (head + index) & (ring.length - 1);
  }

  private E present(E element) {
    if (element == null) throw new NoSuchElementException();
    return element;
  }

  private void makeRoomFor(E element) {
    if (element == null) throw new NullPointerException();
    if (size == ring.length) grow();
  }

  private void grow() {
    Object[] larger = new Object[size * 2];
    System.arraycopy(ring, head, larger, 0, size - head);
    System.arraycopy(ring, 0, larger, size - head, head);
    ring = larger;
    head = 0;
  }

  private final class Cursor implements Iterator<E> {

    private final int step;
    private int index;
    private int remaining = size;
    private boolean removable;

    Cursor(int index, int step) {
      this.index = index;
      this.step = step;
    }

    public boolean hasNext() {
      return remaining > 0;
    }

    public E next() {
      if (remaining == 0) throw new NoSuchElementException();
      if (index >= size) throw new ConcurrentModificationException();
      Object element = ring[slot(index)];
      index += step;
      remaining--;
      removable = true;
      return (E) element;
    }

    public void remove() {
      if (!removable) throw new IllegalStateException();
      removable = false;
      int removed = index - step;
      if (step > 0) index--;
      if (removed == 0) {
        pollFirst();
        return;
      }
      for (int i = removed; i < size - 1; i++) ring[slot(i)] = ring[slot(i + 1)];
      pollLast();
    }
  }
}
