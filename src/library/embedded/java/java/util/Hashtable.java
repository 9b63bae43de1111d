package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Enumerates in the JDK's order: new keys at the front of their chains, and the chains from last to first. */
public class Hashtable<K, V> extends Dictionary<K, V> implements Map<K, V>, Cloneable, Serializable {

  private final float loadFactor;
  private HashMap.Node<K, V>[] table;
  private int threshold;
  private int size;
  private int modCount;

  public Hashtable() {
    this(11);
  }

  public Hashtable(int capacity) {
    this(capacity, 0.75f);
  }

  public Hashtable(int capacity, float loadFactor) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
    if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal Load: " + loadFactor);
    this.loadFactor = loadFactor;
    allocate(Math.max(capacity, 1));
  }

  public Hashtable(Map<? extends K, ? extends V> other) {
    this(Math.max(2 * other.size(), 11));
    putAll(other);
  }

  public synchronized int size() {
    return size;
  }

  public synchronized boolean isEmpty() {
    return size == 0;
  }

  public synchronized V get(Object key) {
    HashMap.Node<K, V> node = find(key.hashCode(), key);
    return node == null ? null : node.value;
  }

  public synchronized boolean containsKey(Object key) {
    return find(key.hashCode(), key) != null;
  }

  public synchronized boolean contains(Object value) {
    return values().contains(Objects.requireNonNull(value));
  }

  public boolean containsValue(Object value) {
    return contains(value);
  }

  public synchronized V put(K key, V value) {
    if (value == null) throw new NullPointerException();
    int hash = key.hashCode();
    HashMap.Node<K, V> node = find(hash, key);
    if (node != null) return node.setValue(value);
    if (size >= threshold) rehash();
    link(new HashMap.Node<>(hash, key, value, null));
    size++;
    modCount++;
    return null;
  }

  public synchronized void putAll(Map<? extends K, ? extends V> other) {
    for (Entry<? extends K, ? extends V> entry : other.entrySet()) put(entry.getKey(), entry.getValue());
  }

  public synchronized V remove(Object key) {
    HashMap.Node<K, V> node = find(key.hashCode(), key);
    if (node == null) return null;
    int bin = bin(node.hash);
    HashMap.Node<K, V> before = table[bin];
    if (before == node) {
      table[bin] = node.next;
    } else {
      while (before.next != node) before = before.next;
      before.next = node.next;
    }
    size--;
    modCount++;
    return node.value;
  }

  public synchronized void clear() {
    allocate(table.length);
    size = 0;
    modCount++;
  }

  public synchronized V putIfAbsent(K key, V value) {
    return Map.super.putIfAbsent(key, value);
  }

  public synchronized boolean remove(Object key, Object value) {
    return Map.super.remove(key, value);
  }

  public synchronized V replace(K key, V value) {
    return Map.super.replace(key, value);
  }

  public synchronized boolean replace(K key, V old, V value) {
    return Map.super.replace(key, old, value);
  }

  public synchronized V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    return Map.super.computeIfAbsent(key, function);
  }

  public synchronized V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return Map.super.computeIfPresent(key, function);
  }

  public synchronized V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    return Map.super.compute(key, function);
  }

  public synchronized V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    return Map.super.merge(key, value, function);
  }

  /** Unlike the iterators, this visits the chains from first to last. */
  public synchronized void forEach(BiConsumer<? super K, ? super V> action) {
    Objects.requireNonNull(action);
    int before = modCount;
    for (HashMap.Node<K, V> node : table) {
      for (; node != null; node = node.next) {
        action.accept(node.key, node.value);
        if (modCount != before) throw new ConcurrentModificationException();
      }
    }
  }

  public synchronized Enumeration<K> keys() {
    return new MapViews.Halves<>(new Cursor(false), true);
  }

  public synchronized Enumeration<V> elements() {
    return new MapViews.Halves<>(new Cursor(false), false);
  }

  public Set<K> keySet() {
    return new MapViews.Keys<>(this);
  }

  public Collection<V> values() {
    return new MapViews.Values<>(this);
  }

  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<K, V>(this) {
      public Iterator<Entry<K, V>> iterator() {
        return new Cursor(true);
      }
    };
  }

  public synchronized boolean equals(Object other) {
    return MapViews.equal(this, other);
  }

  public synchronized int hashCode() {
    return entrySet().hashCode();
  }

  public synchronized String toString() {
    return MapViews.describe(this);
  }

  public synchronized Object clone() {
    try {
      Hashtable<K, V> copy = (Hashtable<K, V>) super.clone();
      copy.allocate(table.length);
      Object[] nodes = entrySet().toArray();
      for (int i = nodes.length - 1; i >= 0; i--) {
        HashMap.Node<K, V> node = (HashMap.Node<K, V>) nodes[i];
        copy.link(new HashMap.Node<>(node.hash, node.key, node.value, null));
      }
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  protected void rehash() {
    HashMap.Node<K, V>[] old = table;
    allocate(old.length * 2 + 1);
    modCount++;
    for (int i = old.length - 1; i >= 0; i--) {
      for (HashMap.Node<K, V> node = old[i], rest; node != null; node = rest) {
        rest = node.next;
        link(node);
      }
    }
  }

  private void allocate(int capacity) {
    table = new HashMap.Node[capacity];
    threshold = (int) (capacity * loadFactor);
  }

  private int bin(int hash) {
    return (hash & Integer.MAX_VALUE) % table.length;
  }

  private void link(HashMap.Node<K, V> node) {
    int bin = bin(node.hash);
    node.next = table[bin];
    table[bin] = node;
  }

  private HashMap.Node<K, V> find(int hash, Object key) {
    HashMap.Node<K, V> node = table[bin(hash)];
    while (node != null && !(node.hash == hash && node.key.equals(key))) node = node.next;
    return node;
  }

  private final class Cursor implements Iterator<Entry<K, V>> {

    private final HashMap.Node<K, V>[] bins = table;
    /** Iterators notice a change to the table. Enumerations carry on. */
    private final boolean failFast;
    private int bin = bins.length;
    private int expectedModCount = modCount;
    private HashMap.Node<K, V> next;
    private HashMap.Node<K, V> last;

    Cursor(boolean failFast) {
      this.failFast = failFast;
    }

    public boolean hasNext() {
      while (next == null && bin > 0) next = bins[--bin];
      return next != null;
    }

    public Entry<K, V> next() {
      checkUnchanged();
      if (!hasNext()) throw new NoSuchElementException("Hashtable Enumerator");
      last = next;
      next = last.next;
      return last;
    }

    public void remove() {
      if (last == null) throw new IllegalStateException("Hashtable Enumerator");
      checkUnchanged();
      Hashtable.this.remove(last.key);
      last = null;
      expectedModCount = modCount;
    }

    private void checkUnchanged() {
      if (failFast && modCount != expectedModCount) throw new ConcurrentModificationException();
    }
  }
}
