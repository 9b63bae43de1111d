package java.util;

import java.util.function.BiFunction;
import java.util.function.Function;

class ReadOnlyMap<K, V> extends AbstractMap<K, V> {

  private final Map<K, V> map;

  ReadOnlyMap(Map<? extends K, ? extends V> map) {
    this.map = (Map<K, V>) Objects.requireNonNull(map);
  }

  /** A map of alternating keys and values, which refuses null even as a question. */
  static <K, V> Map<K, V> of(Object... pairs) {
    Map<K, V> map = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      if (
        map.put((K) Objects.requireNonNull(pairs[i]), (V) Objects.requireNonNull(pairs[i + 1])) != null
      ) throw new IllegalArgumentException("duplicate key: " + pairs[i]);
    }
    return new ReadOnlyMap<K, V>(map) {
      public V get(Object key) {
        return super.get(Objects.requireNonNull(key));
      }

      public boolean containsKey(Object key) {
        return get(key) != null;
      }
    };
  }

  public int size() {
    return map.size();
  }

  public V get(Object key) {
    return map.get(key);
  }

  public boolean containsKey(Object key) {
    return map.containsKey(key);
  }

  public Set<K> keySet() {
    return new ReadOnlySet<>(map.keySet());
  }

  public Collection<V> values() {
    return new ReadOnlyCollection<>(map.values());
  }

  public Set<Entry<K, V>> entrySet() {
    return new ReadOnlySet<Entry<K, V>>(map.entrySet()) {
      Entry<K, V> expose(Entry<K, V> entry) {
        return new SimpleImmutableEntry<>(entry);
      }
    };
  }

  public V remove(Object key) {
    throw new UnsupportedOperationException();
  }

  public boolean remove(Object key, Object value) {
    throw new UnsupportedOperationException();
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    throw new UnsupportedOperationException();
  }

  public V putIfAbsent(K key, V value) {
    throw new UnsupportedOperationException();
  }

  public V replace(K key, V value) {
    throw new UnsupportedOperationException();
  }

  public boolean replace(K key, V old, V value) {
    throw new UnsupportedOperationException();
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    throw new UnsupportedOperationException();
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    throw new UnsupportedOperationException();
  }
}
