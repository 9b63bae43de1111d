package java.util;

import java.io.Serializable;

public class TreeMap<K, V> extends TreeView<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {

  public TreeMap() {
    this((Comparator<? super K>) null);
  }

  public TreeMap(Comparator<? super K> order) {
    super(new SearchTree<>(order));
  }

  public TreeMap(Map<? extends K, ? extends V> other) {
    this();
    putAll(other);
  }

  public TreeMap(SortedMap<K, ? extends V> other) {
    this(other.comparator());
    copyFrom(other);
  }

  public Object clone() {
    try {
      TreeMap<K, V> copy = (TreeMap<K, V>) super.clone();
      copy.tree = new SearchTree<>(tree.order);
      copy.copyFrom(this);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  private void copyFrom(Map<K, ? extends V> other) {
    for (Entry<K, ? extends V> entry : other.entrySet()) tree.put(entry.getKey(), entry.getValue());
  }
}
