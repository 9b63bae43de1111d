package java.util;

/** The keys of a navigable map. A TreeSet is one that can also add. */
class TreeKeys<E> extends AbstractSet<E> implements NavigableSet<E> {

  NavigableMap<E, ?> map;

  TreeKeys(NavigableMap<E, ?> map) {
    this.map = map;
  }

  /** A set of the same kind, for a view of the map. */
  NavigableSet<E> wrap(NavigableMap<E, ?> view) {
    return new TreeKeys<>(view);
  }

  public Comparator<? super E> comparator() {
    return map.comparator();
  }

  public int size() {
    return map.size();
  }

  public boolean isEmpty() {
    return map.isEmpty();
  }

  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  public boolean remove(Object element) {
    if (!map.containsKey(element)) return false;
    map.remove(element);
    return true;
  }

  public void clear() {
    map.clear();
  }

  public Iterator<E> iterator() {
    return new MapViews.Halves<>(map, true);
  }

  public Iterator<E> descendingIterator() {
    return new MapViews.Halves<>(map.descendingMap(), true);
  }

  public E first() {
    return map.firstKey();
  }

  public E last() {
    return map.lastKey();
  }

  public E lower(E element) {
    return map.lowerKey(element);
  }

  public E floor(E element) {
    return map.floorKey(element);
  }

  public E ceiling(E element) {
    return map.ceilingKey(element);
  }

  public E higher(E element) {
    return map.higherKey(element);
  }

  public E pollFirst() {
    return TreeView.keyOf(map.pollFirstEntry());
  }

  public E pollLast() {
    return TreeView.keyOf(map.pollLastEntry());
  }

  public NavigableSet<E> descendingSet() {
    return wrap(map.descendingMap());
  }

  public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return wrap(map.subMap(from, fromInclusive, to, toInclusive));
  }

  public NavigableSet<E> headSet(E to, boolean inclusive) {
    return wrap(map.headMap(to, inclusive));
  }

  public NavigableSet<E> tailSet(E from, boolean inclusive) {
    return wrap(map.tailMap(from, inclusive));
  }

  public SortedSet<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  public SortedSet<E> headSet(E to) {
    return headSet(to, false);
  }

  public SortedSet<E> tailSet(E from) {
    return tailSet(from, true);
  }
}
