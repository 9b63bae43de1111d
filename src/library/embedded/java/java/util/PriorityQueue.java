package java.util;

import java.io.Serializable;
import java.util.function.Predicate;

/** A binary heap. Programs print their queues and depend on how ties fall, so elements move as they do in the JDK. */
public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {

  private static final int DEFAULT_CAPACITY = 11;

  private final Comparator<? super E> order;
  private Object[] heap;
  private int size;
  private int modCount;

  public PriorityQueue() {
    this(DEFAULT_CAPACITY, null);
  }

  public PriorityQueue(int capacity) {
    this(capacity, null);
  }

  public PriorityQueue(Comparator<? super E> order) {
    this(DEFAULT_CAPACITY, order);
  }

  public PriorityQueue(int capacity, Comparator<? super E> order) {
    if (capacity < 1) throw new IllegalArgumentException();
    this.order = order;
    heap = new Object[capacity];
  }

  public PriorityQueue(Collection<? extends E> others) {
    this(Math.max(1, others.size()), (Comparator<? super E>) orderOf(others));
    for (E element : others) heap[size++] = Objects.requireNonNull(element);
    restoreHeap();
  }

  public PriorityQueue(PriorityQueue<? extends E> others) {
    this((Collection<? extends E>) others);
  }

  public PriorityQueue(SortedSet<? extends E> others) {
    this((Collection<? extends E>) others);
  }

  public Comparator<? super E> comparator() {
    return order;
  }

  public int size() {
    return size;
  }

  public boolean offer(E element) {
    if (element == null) throw new NullPointerException();
    modCount++;
    if (size == heap.length) heap = Arrays.copyOf(heap, size * 2);
    // A first element is not compared with anything, but must still be comparable.
    raise(size, order == null ? (Comparable<?>) element : element);
    size++;
    return true;
  }

  public E peek() {
    return (E) heap[0];
  }

  public E poll() {
    Object least = heap[0];
    if (least == null) return null;
    modCount++;
    Object last = heap[--size];
    heap[size] = null;
    if (size > 0) sink(0, last);
    return (E) least;
  }

  public boolean remove(Object element) {
    return element != null && super.remove(element);
  }

  public boolean removeIf(Predicate<? super E> filter) {
    Objects.requireNonNull(filter);
    int before = modCount;
    Object[] survivors = new Object[heap.length];
    int count = 0;
    for (int i = 0; i < size; i++) if (!filter.test((E) heap[i])) survivors[count++] = heap[i];
    if (modCount != before) throw new ConcurrentModificationException();
    if (count == size) return false;
    modCount++;
    heap = survivors;
    size = count;
    restoreHeap();
    return true;
  }

  public void clear() {
    modCount++;
    while (size > 0) heap[--size] = null;
  }

  public Iterator<E> iterator() {
    return new Cursor();
  }

  private static Comparator<?> orderOf(Collection<?> elements) {
    if (elements instanceof SortedSet) return ((SortedSet<?>) elements).comparator();
    return elements instanceof PriorityQueue ? ((PriorityQueue<?>) elements).comparator() : null;
  }

  /** The calls are here, and not shared with other classes, so that the JIT sees the receivers of queues alone. */
  private int compare(Object a, Object b) {
    return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((E) a, (E) b);
  }

  /** Puts `element` in the hole at `at`, or above it. Gives its place. */
  private int raise(int at, Object element) {
    Object[] slots = heap;
    for (int parent; at > 0 && compare(element, slots[parent = (at - 1) >> 1]) < 0; at = parent) slots[at] = slots[parent];
    slots[at] = element;
    return at;
  }

  /** Puts `element` in the hole at `at`, or below it. Gives its place. */
  private int sink(int at, Object element) {
    Object[] slots = heap;
    int end = size;
    for (int child = 2 * at + 1; child < end; child = 2 * at + 1) {
      if (child + 1 < end && compare(slots[child], slots[child + 1]) > 0) child++;
      if (compare(element, slots[child]) <= 0) break;
      slots[at] = slots[child];
      at = child;
    }
    slots[at] = element;
    return at;
  }

  private void restoreHeap() {
    for (int at = size / 2 - 1; at >= 0; at--) sink(at, heap[at]);
  }

  /** The last element fills the hole. If it then rises above the hole, it is returned. */
  private Object removeAt(int at) {
    modCount++;
    Object last = heap[--size];
    heap[size] = null;
    return at < size && sink(at, last) == at && raise(at, last) < at ? last : null;
  }

  private final class Cursor implements Iterator<E> {

    /** What a removal moved into the part of the heap that has been visited. It comes last. */
    private ArrayDeque<Object> overtaken;
    private int next;
    private Object last;
    private boolean lastWasOvertaken;
    private int expectedModCount = modCount;

    public boolean hasNext() {
      return next < size || (overtaken != null && !overtaken.isEmpty());
    }

    public E next() {
      if (modCount != expectedModCount) throw new ConcurrentModificationException();
      if (!hasNext()) throw new NoSuchElementException();
      lastWasOvertaken = next >= size;
      last = lastWasOvertaken ? overtaken.poll() : heap[next++];
      return (E) last;
    }

    public void remove() {
      if (modCount != expectedModCount) throw new ConcurrentModificationException();
      if (last == null) throw new IllegalStateException();
      if (lastWasOvertaken) {
        int at = 0;
        while (heap[at] != last) at++;
        removeAt(at);
      } else {
        Object risen = removeAt(next - 1);
        if (risen == null) next--;
        else (overtaken == null ? overtaken = new ArrayDeque<>() : overtaken).add(risen);
      }
      last = null;
      expectedModCount = modCount;
    }
  }
}
