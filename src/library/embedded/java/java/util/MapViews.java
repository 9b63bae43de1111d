package java.util;

/** What all maps share, given an iterator over their entries. Hashtable is no AbstractMap, so it cannot live there. */
final class MapViews {

  private MapViews() {}

  static boolean equal(Map<?, ?> map, Object other) {
    if (other == map) return true;
    if (!(other instanceof Map) || ((Map<?, ?>) other).size() != map.size()) return false;
    try {
      for (Map.Entry<?, ?> entry : map.entrySet()) if (!holds((Map<?, ?>) other, entry)) return false;
      return true;
    } catch (ClassCastException | NullPointerException refused) {
      return false;
    }
  }

  static String describe(Map<?, ?> map) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = entry.getKey();
      Object value = entry.getValue();
      text.add((key == map ? "(this Map)" : key) + "=" + (value == map ? "(this Map)" : value));
    }
    return text.toString();
  }

  static boolean holds(Map<?, ?> map, Map.Entry<?, ?> entry) {
    Object value = map.get(entry.getKey());
    return Objects.equals(entry.getValue(), value) && (value != null || map.containsKey(entry.getKey()));
  }

  abstract static class Entries<K, V> extends AbstractSet<Map.Entry<K, V>> {

    private final Map<K, V> map;

    Entries(Map<K, V> map) {
      this.map = map;
    }

    public int size() {
      return map.size();
    }

    public void clear() {
      map.clear();
    }

    public boolean contains(Object entry) {
      return entry instanceof Map.Entry && holds(map, (Map.Entry<?, ?>) entry);
    }
  }

  static class Keys<K> extends AbstractSet<K> {

    private final Map<K, ?> map;

    Keys(Map<K, ?> map) {
      this.map = map;
    }

    public int size() {
      return map.size();
    }

    public void clear() {
      map.clear();
    }

    public boolean contains(Object key) {
      return map.containsKey(key);
    }

    public boolean remove(Object key) {
      boolean present = map.containsKey(key);
      if (present) map.remove(key);
      return present;
    }

    public Iterator<K> iterator() {
      return new Halves<>(map, true);
    }
  }

  static class Values<V> extends AbstractCollection<V> {

    private final Map<?, V> map;

    Values(Map<?, V> map) {
      this.map = map;
    }

    public int size() {
      return map.size();
    }

    public void clear() {
      map.clear();
    }

    public Iterator<V> iterator() {
      return new Halves<>(map, false);
    }
  }

  /** The keys or the values of a map's entries. */
  static final class Halves<T> implements Iterator<T>, Enumeration<T> {

    private final Iterator<? extends Map.Entry<?, ?>> entries;
    private final boolean keys;

    Halves(Map<?, ?> map, boolean keys) {
      this(map.entrySet().iterator(), keys);
    }

    Halves(Iterator<? extends Map.Entry<?, ?>> entries, boolean keys) {
      this.entries = entries;
      this.keys = keys;
    }

    public boolean hasNext() {
      return entries.hasNext();
    }

    public T next() {
      return (T) (keys ? entries.next().getKey() : entries.next().getValue());
    }

    public void remove() {
      entries.remove();
    }

    public boolean hasMoreElements() {
      return hasNext();
    }

    public T nextElement() {
      return next();
    }
  }
}
