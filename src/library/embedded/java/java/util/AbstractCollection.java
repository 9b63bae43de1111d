package java.util;

public abstract class AbstractCollection<E> implements Collection<E> {

  protected AbstractCollection() {}

  public abstract Iterator<E> iterator();

  public abstract int size();

  public boolean isEmpty() {
    return size() == 0;
  }

  public boolean contains(Object wanted) {
    for (E element : this) if (Objects.equals(wanted, element)) return true;
    return false;
  }

  public Object[] toArray() {
    Object[] array = new Object[size()];
    int count = 0;
    for (E element : this) {
      if (count == array.length) array = Arrays.copyOf(array, count * 2 + 1);
      array[count++] = element;
    }
    return count == array.length ? array : Arrays.copyOf(array, count);
  }

  public <T> T[] toArray(T[] array) {
    Object[] elements = toArray();
    if (array.length < elements.length) return (T[]) Arrays.copyOf(elements, elements.length, array.getClass());
    System.arraycopy(elements, 0, array, 0, elements.length);
    if (array.length > elements.length) array[elements.length] = null;
    return array;
  }

  public boolean add(E element) {
    throw new UnsupportedOperationException();
  }

  public boolean remove(Object element) {
    return removeFirstMatch(iterator(), element);
  }

  public boolean containsAll(Collection<?> others) {
    for (Object element : others) if (!contains(element)) return false;
    return true;
  }

  public boolean addAll(Collection<? extends E> others) {
    boolean changed = false;
    for (E element : others) changed |= add(element);
    return changed;
  }

  public boolean removeAll(Collection<?> others) {
    return removeIf(others::contains);
  }

  public boolean retainAll(Collection<?> others) {
    Objects.requireNonNull(others);
    return removeIf(element -> !others.contains(element));
  }

  public void clear() {
    for (Iterator<E> cursor = iterator(); cursor.hasNext(); cursor.remove()) cursor.next();
  }

  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (E element : this) text.add(element == this ? "(this Collection)" : String.valueOf(element));
    return text.toString();
  }

  static boolean removeFirstMatch(Iterator<?> cursor, Object element) {
    while (cursor.hasNext()) {
      if (Objects.equals(element, cursor.next())) {
        cursor.remove();
        return true;
      }
    }
    return false;
  }
}
