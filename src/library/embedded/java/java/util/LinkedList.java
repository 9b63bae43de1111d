package java.util;

import java.io.Serializable;

public class LinkedList<E> extends AbstractSequentialList<E> implements List<E>, Deque<E>, Cloneable, Serializable {

  private static final class Link<E> {

    E element;
    Link<E> previous = this;
    Link<E> next = this;
  }

  /** The links form a ring. This one holds null, and lies between the last and the first. */
  private Link<E> joint = new Link<>();
  private int size;

  public LinkedList() {}

  public LinkedList(Collection<? extends E> others) {
    addAll(others);
  }

  public int size() {
    return size;
  }

  public boolean add(E element) {
    insertBefore(joint, element);
    return true;
  }

  public boolean addAll(Collection<? extends E> others) {
    return addAll(size, others);
  }

  public void addFirst(E element) {
    insertBefore(joint.next, element);
  }

  public void addLast(E element) {
    insertBefore(joint, element);
  }

  public boolean offer(E element) {
    return add(element);
  }

  public boolean offerFirst(E element) {
    addFirst(element);
    return true;
  }

  public boolean offerLast(E element) {
    addLast(element);
    return true;
  }

  public void push(E element) {
    addFirst(element);
  }

  public E peek() {
    return joint.next.element;
  }

  public E peekFirst() {
    return joint.next.element;
  }

  public E peekLast() {
    return joint.previous.element;
  }

  public E element() {
    return getFirst();
  }

  public E getFirst() {
    return present(joint.next).element;
  }

  public E getLast() {
    return present(joint.previous).element;
  }

  public E poll() {
    return size == 0 ? null : unlink(joint.next);
  }

  public E pollFirst() {
    return size == 0 ? null : unlink(joint.next);
  }

  public E pollLast() {
    return size == 0 ? null : unlink(joint.previous);
  }

  public E remove() {
    return removeFirst();
  }

  public E pop() {
    return removeFirst();
  }

  public E removeFirst() {
    return unlink(present(joint.next));
  }

  public E removeLast() {
    return unlink(present(joint.previous));
  }

  public boolean removeFirstOccurrence(Object element) {
    return remove(element);
  }

  public boolean removeLastOccurrence(Object element) {
    return removeFirstMatch(descendingIterator(), element);
  }

  public void clear() {
    joint.next = joint.previous = joint;
    size = 0;
    modCount++;
  }

  public ListIterator<E> listIterator(int index) {
    checkPosition(index, size);
    Link<E> link = joint;
    if (index < size / 2) for (int i = 0; i <= index; i++) link = link.next;
    else for (int i = size; i > index; i--) link = link.previous;
    return new Walker(link, index);
  }

  public Iterator<E> descendingIterator() {
    ListIterator<E> cursor = listIterator(size);
    return new Iterator<E>() {
      public boolean hasNext() {
        return cursor.hasPrevious();
      }

      public E next() {
        return cursor.previous();
      }

      public void remove() {
        cursor.remove();
      }
    };
  }

  public Object clone() {
    try {
      LinkedList<E> copy = (LinkedList<E>) super.clone();
      copy.joint = new Link<>();
      copy.size = 0;
      for (Link<E> link = joint.next; link != joint; link = link.next) copy.insertBefore(copy.joint, link.element);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  private Link<E> present(Link<E> link) {
    if (link == joint) throw new NoSuchElementException();
    return link;
  }

  private void insertBefore(Link<E> next, E element) {
    Link<E> link = new Link<>();
    link.element = element;
    link.previous = next.previous;
    link.next = next;
    next.previous.next = link;
    next.previous = link;
    size++;
    modCount++;
  }

  private E unlink(Link<E> link) {
    link.previous.next = link.next;
    link.next.previous = link.previous;
    // A dead link in the old generation would keep every later one of a queue alive.
    link.previous = link.next = null;
    size--;
    modCount++;
    return link.element;
  }

  private final class Walker implements ListIterator<E> {

    private Link<E> next;
    private Link<E> last;
    private int index;
    private int expectedModCount = modCount;

    Walker(Link<E> next, int index) {
      this.next = next;
      this.index = index;
    }

    public boolean hasNext() {
      return index < size;
    }

    public boolean hasPrevious() {
      return index > 0;
    }

    public int nextIndex() {
      return index;
    }

    public int previousIndex() {
      return index - 1;
    }

    public E next() {
      checkUnchanged();
      last = present(next);
      next = last.next;
      index++;
      return last.element;
    }

    public E previous() {
      checkUnchanged();
      last = next = present(next.previous);
      index--;
      return last.element;
    }

    public void set(E element) {
      if (last == null) throw new IllegalStateException();
      checkUnchanged();
      last.element = element;
    }

    public void add(E element) {
      checkUnchanged();
      insertBefore(next, element);
      index++;
      changed();
    }

    public void remove() {
      checkUnchanged();
      if (last == null) throw new IllegalStateException();
      if (last == next) next = last.next;
      else index--;
      unlink(last);
      changed();
    }

    private void changed() {
      last = null;
      expectedModCount = modCount;
    }

    private void checkUnchanged() {
      if (modCount != expectedModCount) throw new ConcurrentModificationException();
    }
  }
}
