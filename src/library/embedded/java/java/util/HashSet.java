package java.util;

import java.io.Serializable;

public class HashSet<E> extends AbstractSet<E> implements Set<E>, Cloneable, Serializable {

  /** Each element maps to the map itself, which serves as a value that is not null. */
  HashMap<E, Object> map;

  public HashSet() {
    map = new HashMap<>();
  }

  public HashSet(int capacity) {
    map = new HashMap<>(capacity);
  }

  public HashSet(int capacity, float loadFactor) {
    map = new HashMap<>(capacity, loadFactor);
  }

  public HashSet(Collection<? extends E> others) {
    this(Math.max((int) (others.size() / 0.75f) + 1, 16));
    addAll(others);
  }

  HashSet(HashMap<E, Object> map) {
    this.map = map;
  }

  public int size() {
    return map.size;
  }

  public boolean isEmpty() {
    return map.size == 0;
  }

  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  public boolean add(E element) {
    return map.put(element, map) == null;
  }

  public boolean remove(Object element) {
    return map.remove(element) != null;
  }

  public void clear() {
    map.clear();
  }

  public Iterator<E> iterator() {
    return map.cursor(HashMap.Cursor.KEYS);
  }

  public Object clone() {
    try {
      HashSet<E> copy = (HashSet<E>) super.clone();
      copy.map = (HashMap<E, Object>) map.clone();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }
}
