package java.util;

final class SubList<E> extends AbstractList<E> implements RandomAccess {

  private final AbstractList<E> whole;
  private final int offset;
  private int size;

  SubList(AbstractList<E> whole, int from, int to) {
    this.whole = whole;
    offset = from;
    size = to - from;
    modCount = whole.modCount;
  }

  public int size() {
    if (whole.modCount != modCount) throw new ConcurrentModificationException();
    return size;
  }

  public E get(int index) {
    return whole.get(locate(index));
  }

  public E set(int index, E element) {
    return whole.set(locate(index), element);
  }

  public void add(int index, E element) {
    checkPosition(index, size());
    whole.add(offset + index, element);
    resized(1);
  }

  public E remove(int index) {
    E removed = whole.remove(locate(index));
    resized(-1);
    return removed;
  }

  protected void removeRange(int from, int to) {
    whole.removeRange(offset + from, offset + to);
    resized(from - to);
  }

  private int locate(int index) {
    return offset + Objects.checkIndex(index, size());
  }

  private void resized(int change) {
    size += change;
    modCount = whole.modCount;
  }
}
