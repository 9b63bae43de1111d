package java.util;

import java.util.SearchTree.Node;

/** A range of a tree, in either direction. A TreeMap is the whole of its tree, upwards. */
class TreeView<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V> {

  private static final class Bound {

    final Object key;
    final boolean inclusive;

    Bound(Object key, boolean inclusive) {
      this.key = key;
      this.inclusive = inclusive;
    }
  }

  SearchTree<K, V> tree;
  // In the order of the tree. Null where there is no bound.
  private final Bound low;
  private final Bound high;
  private final boolean up;

  TreeView(SearchTree<K, V> tree) {
    this(tree, null, null, true);
  }

  private TreeView(SearchTree<K, V> tree, Bound low, Bound high, boolean up) {
    this.tree = tree;
    this.low = low;
    this.high = high;
    this.up = up;
  }

  public Comparator<? super K> comparator() {
    return up ? tree.order : Collections.reverseOrder(tree.order);
  }

  public int size() {
    if (low == null && high == null) return tree.size;
    int count = 0;
    for (Iterator<?> cursor = new Cursor(); cursor.hasNext(); cursor.next()) count++;
    return count;
  }

  public boolean isEmpty() {
    return low == null && high == null ? tree.size == 0 : end(true) == null;
  }

  public boolean containsKey(Object key) {
    return find(key) != null;
  }

  public V get(Object key) {
    Node<K, V> node = find(key);
    return node == null ? null : node.value;
  }

  public V put(K key, V value) {
    if (!spans(key)) throw new IllegalArgumentException("key out of range");
    return tree.put(key, value);
  }

  public V remove(Object key) {
    Node<K, V> node = find(key);
    if (node == null) return null;
    tree.remove(node);
    return node.value;
  }

  public void clear() {
    if (low == null && high == null) tree.clear();
    else for (Node<K, V> node = end(false); node != null; node = end(false)) tree.remove(node);
  }

  public K firstKey() {
    return present(end(!up)).key;
  }

  public K lastKey() {
    return present(end(up)).key;
  }

  public Entry<K, V> firstEntry() {
    return copy(end(!up));
  }

  public Entry<K, V> lastEntry() {
    return copy(end(up));
  }

  public Entry<K, V> pollFirstEntry() {
    return poll(end(!up));
  }

  public Entry<K, V> pollLastEntry() {
    return poll(end(up));
  }

  public Entry<K, V> lowerEntry(K key) {
    return copy(nearest(key, !up, false));
  }

  public Entry<K, V> floorEntry(K key) {
    return copy(nearest(key, !up, true));
  }

  public Entry<K, V> ceilingEntry(K key) {
    return copy(nearest(key, up, true));
  }

  public Entry<K, V> higherEntry(K key) {
    return copy(nearest(key, up, false));
  }

  public K lowerKey(K key) {
    return keyOf(nearest(key, !up, false));
  }

  public K floorKey(K key) {
    return keyOf(nearest(key, !up, true));
  }

  public K ceilingKey(K key) {
    return keyOf(nearest(key, up, true));
  }

  public K higherKey(K key) {
    return keyOf(nearest(key, up, false));
  }

  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<K, V>(this) {
      public Iterator<Entry<K, V>> iterator() {
        return new Cursor();
      }

      public boolean isEmpty() {
        return TreeView.this.isEmpty();
      }
    };
  }

  public Set<K> keySet() {
    return navigableKeySet();
  }

  public NavigableSet<K> navigableKeySet() {
    return new TreeKeys<>(this);
  }

  public NavigableSet<K> descendingKeySet() {
    return new TreeKeys<>(descendingMap());
  }

  public NavigableMap<K, V> descendingMap() {
    return new TreeView<>(tree, low, high, !up);
  }

  public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    Bound first = bound(from, fromInclusive, "fromKey");
    Bound last = bound(to, toInclusive, "toKey");
    if ((up ? tree.compare(from, to) : tree.compare(to, from)) > 0) throw new IllegalArgumentException("fromKey > toKey");
    return new TreeView<>(tree, up ? first : last, up ? last : first, up);
  }

  public NavigableMap<K, V> headMap(K to, boolean inclusive) {
    return cut(bound(to, inclusive, "toKey"), up);
  }

  public NavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return cut(bound(from, inclusive, "fromKey"), !up);
  }

  public SortedMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  public SortedMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  public SortedMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  static <K> K keyOf(Entry<K, ?> entry) {
    return entry == null ? null : entry.getKey();
  }

  private NavigableMap<K, V> cut(Bound bound, boolean isHigh) {
    return new TreeView<>(tree, isHigh ? low : bound, isHigh ? bound : high, up);
  }

  /** A bound that leaves its key out may lie on another that does. */
  private Bound bound(Object key, boolean inclusive, String role) {
    tree.compare(key, key);
    if (isBeyond(key, false, !inclusive) || isBeyond(key, true, !inclusive)) throw new IllegalArgumentException(
      role.concat(" out of range")
    );
    return new Bound(key, inclusive);
  }

  private boolean isBeyond(Object key, boolean isHigh, boolean mayTouch) {
    Bound bound = isHigh ? high : low;
    if (bound == null) return false;
    int side = tree.compare(key, bound.key);
    return side == 0 ? !bound.inclusive && !mayTouch : side > 0 == isHigh;
  }

  private boolean spans(Object key) {
    return (low == null && high == null) || (!isBeyond(key, false, false) && !isBeyond(key, true, false));
  }

  private Node<K, V> find(Object key) {
    return spans(key) ? tree.find(key) : null;
  }

  private Node<K, V> end(boolean isHigh) {
    Bound bound = isHigh ? high : low;
    return within(bound == null ? tree.furthest(isHigh) : tree.nearest(bound.key, !isHigh, bound.inclusive), !isHigh);
  }

  private Node<K, V> nearest(Object key, boolean upwards, boolean inclusive) {
    return isBeyond(key, !upwards, false) ? end(!upwards) : within(tree.nearest(key, upwards, inclusive), upwards);
  }

  private Node<K, V> within(Node<K, V> node, boolean isHigh) {
    return node == null || isBeyond(node.key, isHigh, false) ? null : node;
  }

  private Node<K, V> present(Node<K, V> node) {
    if (node == null) throw new NoSuchElementException();
    return node;
  }

  private Entry<K, V> copy(Node<K, V> node) {
    return node == null ? null : new SimpleImmutableEntry<>(node.key, node.value);
  }

  private Entry<K, V> poll(Node<K, V> node) {
    if (node != null) tree.remove(node);
    return copy(node);
  }

  private final class Cursor implements Iterator<Entry<K, V>> {

    private final Node<K, V> end = end(up);
    private Node<K, V> next = end(!up);
    private Node<K, V> last;
    private int expectedModCount = tree.modCount;

    public boolean hasNext() {
      return next != null;
    }

    public Entry<K, V> next() {
      present(next);
      if (tree.modCount != expectedModCount) throw new ConcurrentModificationException();
      last = next;
      next = last == end ? null : last.neighbour(up);
      return last;
    }

    public void remove() {
      if (last == null) throw new IllegalStateException();
      if (tree.modCount != expectedModCount) throw new ConcurrentModificationException();
      tree.remove(last);
      last = null;
      expectedModCount = tree.modCount;
    }
  }
}
