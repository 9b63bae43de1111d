package java.util;

public class LinkedHashSet<E> extends HashSet<E> implements Set<E> {

  public LinkedHashSet() {
    super(new LinkedHashMap<>());
  }

  public LinkedHashSet(int capacity) {
    super(new LinkedHashMap<>(capacity));
  }

  public LinkedHashSet(int capacity, float loadFactor) {
    super(new LinkedHashMap<>(capacity, loadFactor));
  }

  public LinkedHashSet(Collection<? extends E> others) {
    this();
    addAll(others);
  }

  public E getFirst() {
    return keyOf(links().firstEntry());
  }

  public E getLast() {
    return keyOf(links().lastEntry());
  }

  public E removeFirst() {
    return keyOf(links().pollFirstEntry());
  }

  public E removeLast() {
    return keyOf(links().pollLastEntry());
  }

  private LinkedHashMap<E, Object> links() {
    return (LinkedHashMap<E, Object>) map;
  }

  private E keyOf(Map.Entry<E, Object> entry) {
    if (entry == null) throw new NoSuchElementException();
    return entry.getKey();
  }
}
