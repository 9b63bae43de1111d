package java.util;

import java.util.function.BiFunction;

public class LinkedHashMap<K, V> extends HashMap<K, V> implements Map<K, V> {

  private static final class Link<K, V> extends Node<K, V> {

    Link<K, V> older;
    Link<K, V> newer;

    Link(int hash, K key, V value, Node<K, V> next) {
      super(hash, key, value, next);
    }
  }

  private final boolean isInAccessOrder;
  private Link<K, V> eldest;
  private Link<K, V> newest;

  public LinkedHashMap() {
    isInAccessOrder = false;
  }

  public LinkedHashMap(int capacity) {
    super(capacity);
    isInAccessOrder = false;
  }

  public LinkedHashMap(int capacity, float loadFactor) {
    this(capacity, loadFactor, false);
  }

  public LinkedHashMap(int capacity, float loadFactor, boolean isInAccessOrder) {
    super(capacity, loadFactor);
    this.isInAccessOrder = isInAccessOrder;
  }

  public LinkedHashMap(Map<? extends K, ? extends V> other) {
    super(other);
    isInAccessOrder = false;
  }

  protected boolean removeEldestEntry(Entry<K, V> eldest) {
    return false;
  }

  // The defaults of these three would count a look that changes nothing as an access.
  public boolean remove(Object key, Object value) {
    if (!holds(key, value)) return false;
    unlink(find(key));
    return true;
  }

  public boolean replace(K key, V old, V value) {
    if (!holds(key, old)) return false;
    super.put(key, value);
    return true;
  }

  public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    return !containsKey(key) || holds(key, null) ? null : super.compute(key, function);
  }

  public Entry<K, V> firstEntry() {
    return eldest == null ? null : new SimpleImmutableEntry<>(eldest);
  }

  public Entry<K, V> lastEntry() {
    return newest == null ? null : new SimpleImmutableEntry<>(newest);
  }

  public Entry<K, V> pollFirstEntry() {
    Entry<K, V> entry = firstEntry();
    if (entry != null) unlink(eldest);
    return entry;
  }

  public Entry<K, V> pollLastEntry() {
    Entry<K, V> entry = lastEntry();
    if (entry != null) unlink(newest);
    return entry;
  }

  Node<K, V> newNode(int hash, K key, V value, Node<K, V> next) {
    Link<K, V> link = new Link<>(hash, key, value, next);
    append(link);
    return link;
  }

  void added() {
    if (removeEldestEntry(eldest) && eldest != null) unlink(eldest);
  }

  void accessed(Node<K, V> node) {
    if (!isInAccessOrder || node == newest) return;
    detach((Link<K, V>) node);
    append((Link<K, V>) node);
    modCount++;
  }

  void emptied() {
    eldest = newest = null;
  }

  void unlink(Node<?, ?> node) {
    super.unlink(node);
    detach((Link<K, V>) node);
  }

  <T> Iterator<T> cursor(int part) {
    return new Cursor<T>(this, part, eldest) {
      Node<?, ?> after(Node<?, ?> node) {
        return ((Link<?, ?>) node).newer;
      }
    };
  }

  private void append(Link<K, V> link) {
    link.older = newest;
    link.newer = null;
    if (newest == null) eldest = link;
    else newest.newer = link;
    newest = link;
  }

  private void detach(Link<K, V> link) {
    if (link.older == null) eldest = link.newer;
    else link.older.newer = link.newer;
    if (link.newer == null) newest = link.older;
    else link.newer.older = link.older;
  }
}
