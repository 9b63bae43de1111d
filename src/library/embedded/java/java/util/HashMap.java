package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Programs print their maps, so the order of iteration is that of JDK 17: the same spreading of hashes, the same
 * moments of growth, and the same end of a chain for each kind of insertion. Long chains stay chains.
 */
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {

  private static final int DEFAULT_CAPACITY = 16;
  private static final int MAX_CAPACITY = 1 << 30;
  private static final float DEFAULT_LOAD_FACTOR = 0.75f;
  /** A table below SMALL_TABLE grows early when a chain gets this long. */
  private static final int LONG_CHAIN = 8;
  private static final int SMALL_TABLE = 64;

  private final float loadFactor;
  /** The size past which the table grows. Until there is a table, the capacity that it will start with. */
  private int threshold;
  Node<K, V>[] table;
  int size;
  int modCount;

  static class Node<K, V> extends AbstractEntry<K, V> {

    final int hash;
    Node<K, V> next;

    Node(int hash, K key, V value, Node<K, V> next) {
      super(key, value);
      this.hash = hash;
      this.next = next;
    }
  }

  public HashMap() {
    loadFactor = DEFAULT_LOAD_FACTOR;
  }

  public HashMap(int capacity) {
    this(capacity, DEFAULT_LOAD_FACTOR);
  }

  public HashMap(int capacity, float loadFactor) {
    if (capacity < 0) throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
    if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal load factor: " + loadFactor);
    this.loadFactor = loadFactor;
    threshold = powerOfTwoFor(capacity);
  }

  public HashMap(Map<? extends K, ? extends V> other) {
    this();
    copyFrom(other, false);
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public V get(Object key) {
    Node<K, V> node = find(key);
    if (node == null) return null;
    accessed(node);
    return node.value;
  }

  public V getOrDefault(Object key, V fallback) {
    Node<K, V> node = find(key);
    if (node == null) return fallback;
    accessed(node);
    return node.value;
  }

  public boolean containsKey(Object key) {
    return find(key) != null;
  }

  public V put(K key, V value) {
    return store(key, value, true, true);
  }

  public V putIfAbsent(K key, V value) {
    return store(key, value, false, true);
  }

  public void putAll(Map<? extends K, ? extends V> other) {
    copyFrom(other, true);
  }

  public V remove(Object key) {
    Node<K, V> node = find(key);
    if (node == null) return null;
    unlink(node);
    return node.value;
  }

  public void clear() {
    modCount++;
    if (size > 0) for (int i = 0; i < table.length; i++) table[i] = null;
    size = 0;
    emptied();
  }

  public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
    int hash = hash(key);
    Node<K, V> node = prepare(hash, key, function);
    if (node != null && node.value != null) {
      accessed(node);
      return node.value;
    }
    int before = modCount;
    V value = function.apply(key);
    return settle(hash, key, value == null ? null : node, value, before);
  }

  public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    int hash = hash(key);
    Node<K, V> node = prepare(hash, key, function);
    int before = modCount;
    return settle(hash, key, node, function.apply(key, node == null ? null : node.value), before);
  }

  public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
    if (value == null) throw new NullPointerException();
    int hash = hash(key);
    Node<K, V> node = prepare(hash, key, function);
    int before = modCount;
    return settle(
      hash,
      key,
      node,
      node == null || node.value == null ? value : function.apply(node.value, value),
      before
    );
  }

  public void forEach(BiConsumer<? super K, ? super V> action) {
    int before = modCount;
    super.forEach(action);
    if (modCount != before) throw new ConcurrentModificationException();
  }

  public Set<Entry<K, V>> entrySet() {
    return new MapViews.Entries<K, V>(this) {
      public Iterator<Entry<K, V>> iterator() {
        return cursor(Cursor.ENTRIES);
      }

      public boolean contains(Object entry) {
        return entry instanceof Entry && holds(((Entry<?, ?>) entry).getKey(), ((Entry<?, ?>) entry).getValue());
      }
    };
  }

  public Set<K> keySet() {
    return new MapViews.Keys<K>(this) {
      public Iterator<K> iterator() {
        return cursor(Cursor.KEYS);
      }
    };
  }

  public Collection<V> values() {
    return new MapViews.Values<V>(this) {
      public Iterator<V> iterator() {
        return cursor(Cursor.VALUES);
      }
    };
  }

  public Object clone() {
    try {
      HashMap<K, V> copy = (HashMap<K, V>) super.clone();
      copy.table = null;
      copy.size = 0;
      copy.threshold = 0;
      copy.emptied();
      copy.copyFrom(this, false);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new InternalError(impossible);
    }
  }

  // LinkedHashMap overrides these five, and unlink.
  Node<K, V> newNode(int hash, K key, V value, Node<K, V> next) {
    return new Node<>(hash, key, value, next);
  }

  void added() {}

  void accessed(Node<K, V> node) {}

  void emptied() {}

  <T> Iterator<T> cursor(int part) {
    return new Cursor<>(this, part, firstFrom(0));
  }

  final boolean holds(Object key, Object value) {
    Node<K, V> node = find(key);
    return node != null && Objects.equals(value, node.value);
  }

  final Node<K, V> find(Object key) {
    return find(hash(key), key);
  }

  final Node<K, V> firstFrom(int bin) {
    Node<K, V>[] bins = table;
    Node<K, V> node = null;
    if (size > 0) while (node == null && bin < bins.length) node = bins[bin++];
    return node;
  }

  static int powerOfTwoFor(int capacity) {
    return capacity <= 1
      ? 1
      : capacity >= MAX_CAPACITY ? MAX_CAPACITY : 1 << (32 - Integer.numberOfLeadingZeros(capacity - 1));
  }

  private static int hash(Object key) {
    int hash = key == null ? 0 : key.hashCode();
    return hash ^ (hash >>> 16);
  }

  private Node<K, V> find(int hash, Object key) {
    Node<K, V>[] bins = table;
    if (bins == null) return null;
    Node<K, V> node = bins[hash & (bins.length - 1)];
    while (node != null && !(node.hash == hash && (node.key == key || (key != null && key.equals(node.key))))) node =
      node.next;
    return node;
  }

  /** A new key goes to the end of its chain. */
  private V store(K key, V value, boolean overwrite, boolean mayEvict) {
    int hash = hash(key);
    if (table == null) grow();
    int bin = hash & (table.length - 1);
    Node<K, V> last = null;
    int length = 0;
    for (Node<K, V> node = table[bin]; node != null; node = node.next) {
      if (node.hash == hash && (node.key == key || (key != null && key.equals(node.key)))) {
        V old = node.value;
        if (overwrite || old == null) node.value = value;
        accessed(node);
        return old;
      }
      last = node;
      length++;
    }
    Node<K, V> added = newNode(hash, key, value, null);
    if (last == null) table[bin] = added;
    else last.next = added;
    modCount++;
    if (length >= LONG_CHAIN && table.length < SMALL_TABLE) grow();
    if (++size > threshold) grow();
    if (mayEvict) added();
    return null;
  }

  /** The methods that take a function grow the table before they look, and not after they add. */
  private Node<K, V> prepare(int hash, K key, Object function) {
    if (function == null) throw new NullPointerException();
    if (table == null || size > threshold) grow();
    return find(hash, key);
  }

  /** Records a function's result. Null removes the node, and a new key goes to the front of its chain. */
  private V settle(int hash, K key, Node<K, V> node, V value, int expectedModCount) {
    if (modCount != expectedModCount) throw new ConcurrentModificationException();
    if (node == null) {
      if (value == null) return null;
      prepend(hash, key, value);
      added();
    } else if (value == null) {
      unlink(node);
    } else {
      node.value = value;
      accessed(node);
    }
    return value;
  }

  private void prepend(int hash, K key, V value) {
    int bin = hash & (table.length - 1);
    table[bin] = newNode(hash, key, value, table[bin]);
    size++;
    modCount++;
    if (table.length >= SMALL_TABLE) return;
    int length = 0;
    for (Node<K, V> node = table[bin]; node != null; node = node.next) length++;
    if (length >= LONG_CHAIN) grow();
  }

  void unlink(Node<?, ?> node) {
    int bin = node.hash & (table.length - 1);
    Node<K, V> before = table[bin];
    if (before == node) {
      table[bin] = before.next;
    } else {
      while (before.next != node) before = before.next;
      before.next = before.next.next;
    }
    size--;
    modCount++;
  }

  private void copyFrom(Map<? extends K, ? extends V> other, boolean mayEvict) {
    int count = other.size();
    if (count == 0) return;
    if (table == null) threshold = Math.max(threshold, powerOfTwoFor((int) (count / loadFactor + 1)));
    else while (count > threshold) grow();
    for (Entry<? extends K, ? extends V> entry : other.entrySet()) {
      store(entry.getKey(), entry.getValue(), true, mayEvict);
    }
  }

  private void grow() {
    Node<K, V>[] old = table;
    int capacity = old != null ? old.length * 2 : threshold > 0 ? threshold : DEFAULT_CAPACITY;
    Node<K, V>[] bins = new Node[capacity];
    threshold = old != null && old.length >= DEFAULT_CAPACITY ? threshold * 2 : (int) (capacity * loadFactor);
    table = bins;
    if (old == null) return;
    for (Node<K, V> chain : old) {
      // Pushing the chain in reverse leaves each of its halves in the old order.
      Node<K, V> reversed = null;
      while (chain != null) {
        Node<K, V> node = chain;
        chain = node.next;
        node.next = reversed;
        reversed = node;
      }
      while (reversed != null) {
        Node<K, V> node = reversed;
        reversed = node.next;
        int bin = node.hash & (capacity - 1);
        node.next = bins[bin];
        bins[bin] = node;
      }
    }
  }

  static class Cursor<T> implements Iterator<T> {

    static final int KEYS = 0;
    static final int VALUES = 1;
    static final int ENTRIES = 2;

    private final HashMap<?, ?> map;
    private final int part;
    private int expectedModCount;
    private Node<?, ?> next;
    private Node<?, ?> last;

    Cursor(HashMap<?, ?> map, int part, Node<?, ?> first) {
      this.map = map;
      this.part = part;
      expectedModCount = map.modCount;
      next = first;
    }

    public boolean hasNext() {
      return next != null;
    }

    public T next() {
      Node<?, ?> node = next;
      if (map.modCount != expectedModCount) throw new ConcurrentModificationException();
      if (node == null) throw new NoSuchElementException();
      last = node;
      next = after(node);
      return (T) (part == KEYS ? node.key : part == VALUES ? node.value : node);
    }

    public void remove() {
      if (last == null) throw new IllegalStateException();
      if (map.modCount != expectedModCount) throw new ConcurrentModificationException();
      map.unlink(last);
      last = null;
      expectedModCount = map.modCount;
    }

    Node<?, ?> after(Node<?, ?> node) {
      return node.next != null ? node.next : map.firstFrom((node.hash & (map.table.length - 1)) + 1);
    }
  }
}
