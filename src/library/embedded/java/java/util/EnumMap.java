package java.util;

import java.io.Serializable;

public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> implements Cloneable, Serializable {

  private EnumSet<K> keys;
  /** By ordinal. */
  private V[] values;

  public EnumMap(Class<K> type) {
    keys = EnumSet.noneOf(type);
    values = (V[]) new Object[type.getEnumConstants().length];
  }

  public EnumMap(EnumMap<K, ? extends V> other) {
    this((Map<K, ? extends V>) other);
  }

  public EnumMap(Map<K, ? extends V> other) {
    if (other instanceof EnumMap) {
      keys = ((EnumMap<K, V>) other).keys.clone();
      values = ((EnumMap<K, V>) other).values.clone();
      return;
    }
    if (other.isEmpty()) throw new IllegalArgumentException("Specified map is empty");
    keys = EnumSet.copyOf(other.keySet());
    values = (V[]) new Object[keys.size() + EnumSet.complementOf(keys).size()];
    putAll(other);
  }

  public int size() {
    return keys.size();
  }

  public boolean containsKey(Object key) {
    return keys.contains(key);
  }

  public V get(Object key) {
    return keys.contains(key) ? values[((Enum<?>) key).ordinal()] : null;
  }

  public V put(K key, V value) {
    keys.add(key);
    return exchange(key, value);
  }

  public V remove(Object key) {
    return keys.remove(key) ? exchange((K) key, null) : null;
  }

  public void clear() {
    keys.clear();
    Arrays.fill(values, null);
  }

  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<K, V>(this) {
      public Iterator<Entry<K, V>> iterator() {
        return new Cursor();
      }
    };
  }

  public EnumMap<K, V> clone() {
    try {
      EnumMap<K, V> copy = (EnumMap<K, V>) super.clone();
      copy.keys = keys.clone();
      copy.values = values.clone();
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  private V exchange(K key, V value) {
    V old = values[key.ordinal()];
    values[key.ordinal()] = value;
    return old;
  }

  private final class Cursor implements Iterator<Entry<K, V>> {

    private final Iterator<K> order = keys.iterator();
    private K last;

    public boolean hasNext() {
      return order.hasNext();
    }

    public Entry<K, V> next() {
      last = order.next();
      return new AbstractEntry<K, V>(last, get(last)) {
        public V setValue(V replacement) {
          value = replacement;
          return put(key, replacement);
        }
      };
    }

    public void remove() {
      order.remove();
      exchange(last, null);
    }
  }
}
