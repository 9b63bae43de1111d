package java.util;

import java.io.Serializable;

public class TreeSet<E> extends TreeKeys<E> implements NavigableSet<E>, Cloneable, Serializable {

  public TreeSet() {
    super(new TreeMap<>());
  }

  public TreeSet(Comparator<? super E> order) {
    super(new TreeMap<>(order));
  }

  public TreeSet(Collection<? extends E> others) {
    this();
    addAll(others);
  }

  public TreeSet(SortedSet<E> others) {
    this(others.comparator());
    addAll(others);
  }

  private TreeSet(NavigableMap<E, ?> view) {
    super(view);
  }

  /** Each element maps to the map itself, which serves as a value that is not null. */
  public boolean add(E element) {
    return ((Map<E, Object>) map).put(element, map) == null;
  }

  public boolean remove(Object element) {
    return map.remove(element) != null;
  }

  public Object clone() {
    try {
      TreeSet<E> copy = (TreeSet<E>) super.clone();
      copy.map = new TreeMap<E, Object>(map);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  NavigableSet<E> wrap(NavigableMap<E, ?> view) {
    return new TreeSet<>(view);
  }
}
