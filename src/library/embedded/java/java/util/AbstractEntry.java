package java.util;

/** The equality, hash and text that Java SE specifies for every entry of a map. */
abstract class AbstractEntry<K, V> implements Map.Entry<K, V> {

  final K key;
  V value;

  AbstractEntry(K key, V value) {
    this.key = key;
    this.value = value;
  }

  public K getKey() {
    return key;
  }

  public V getValue() {
    return value;
  }

  public V setValue(V replacement) {
    V old = value;
    value = replacement;
    return old;
  }

  public boolean equals(Object other) {
    if (!(other instanceof Map.Entry)) return false;
    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) other;
    return Objects.equals(key, entry.getKey()) && Objects.equals(value, entry.getValue());
  }

  public int hashCode() {
    return Objects.hashCode(key) ^ Objects.hashCode(value);
  }

  public String toString() {
    return key + "=" + value;
  }
}
