package java.util;

/**
 * An AVL tree: the heights of a node's two subtrees differ by one at most. A node keeps its key for life, so entries
 * and iterators stay valid when others are removed. A direction is a boolean, true for upwards.
 */
final class SearchTree<K, V> {

  static final class Node<K, V> extends AbstractEntry<K, V> {

    Node<K, V> parent;
    Node<K, V> left;
    Node<K, V> right;
    int height = 1;

    Node(K key, V value, Node<K, V> parent) {
      super(key, value);
      this.parent = parent;
    }

    Node<K, V> child(boolean up) {
      return up ? right : left;
    }

    Node<K, V> furthest(boolean up) {
      Node<K, V> node = this;
      while (node.child(up) != null) node = node.child(up);
      return node;
    }

    Node<K, V> neighbour(boolean up) {
      if (child(up) != null) return child(up).furthest(!up);
      Node<K, V> node = this;
      while (node.parent != null && node == node.parent.child(up)) node = node.parent;
      return node.parent;
    }
  }

  /** Null for the natural order. */
  final Comparator<? super K> order;
  int size;
  int modCount;
  private Node<K, V> root;

  SearchTree(Comparator<? super K> order) {
    this.order = order;
  }

  int compare(Object a, Object b) {
    return order == null ? ((Comparable<Object>) a).compareTo(b) : order.compare((K) a, (K) b);
  }

  Node<K, V> find(Object key) {
    if (order == null) Objects.requireNonNull((Comparable<?>) key);
    Node<K, V> node = root;
    for (int side; node != null && (side = compare(key, node.key)) != 0;) node = side < 0 ? node.left : node.right;
    return node;
  }

  Node<K, V> furthest(boolean up) {
    return root == null ? null : root.furthest(up);
  }

  /** The first node from `key` in a direction. */
  Node<K, V> nearest(Object key, boolean up, boolean inclusive) {
    Node<K, V> best = null;
    for (Node<K, V> node = root; node != null;) {
      int side = compare(key, node.key);
      if (side == 0 && inclusive) return node;
      boolean qualifies = up ? side < 0 : side > 0;
      if (qualifies) best = node;
      node = node.child(qualifies != up);
    }
    return best;
  }

  V put(K key, V value) {
    // A first key has nothing to be compared with, but must still be comparable.
    if (root == null) compare(key, key);
    Node<K, V> parent = null;
    int side = 0;
    for (Node<K, V> node = root; node != null; node = side < 0 ? node.left : node.right) {
      side = compare(key, node.key);
      if (side == 0) return node.setValue(value);
      parent = node;
    }
    Node<K, V> added = new Node<>(key, value, parent);
    if (parent == null) root = added;
    else attach(parent, side > 0, added);
    resized(1, parent);
    return null;
  }

  void remove(Node<K, V> node) {
    if (node.left == null || node.right == null) {
      replace(node, node.left == null ? node.right : node.left);
      resized(-1, node.parent);
      return;
    }
    Node<K, V> heir = node.right.furthest(false);
    Node<K, V> shortened = heir.parent == node ? heir : heir.parent;
    replace(heir, heir.right);
    attach(heir, false, node.left);
    attach(heir, true, node.right);
    heir.height = node.height;
    replace(node, heir);
    resized(-1, shortened);
  }

  void clear() {
    root = null;
    resized(-size, null);
  }

  /** Restores the balance from `node` upwards, as far as heights change. */
  private void resized(int change, Node<K, V> node) {
    size += change;
    modCount++;
    for (; node != null; node = node.parent) {
      int before = node.height;
      int lean = height(node.right) - height(node.left);
      if (lean > 1 || lean < -1) {
        boolean up = lean > 0;
        Node<K, V> taller = node.child(up);
        if (height(taller.child(!up)) > height(taller.child(up))) lift(taller, !up);
        node = lift(node, up);
      }
      if (measure(node) == before) return;
    }
  }

  /** A rotation, which puts a child of `node` in its place. */
  private Node<K, V> lift(Node<K, V> node, boolean up) {
    Node<K, V> child = node.child(up);
    attach(node, up, child.child(!up));
    replace(node, child);
    attach(child, !up, node);
    measure(node);
    measure(child);
    return child;
  }

  private void replace(Node<K, V> old, Node<K, V> node) {
    if (old.parent != null) {
      attach(old.parent, old.parent.right == old, node);
      return;
    }
    root = node;
    if (node != null) node.parent = null;
  }

  private void attach(Node<K, V> parent, boolean up, Node<K, V> child) {
    if (up) parent.right = child;
    else parent.left = child;
    if (child != null) child.parent = parent;
  }

  private static int measure(Node<?, ?> node) {
    return node.height = 1 + Math.max(height(node.left), height(node.right));
  }

  private static int height(Node<?, ?> node) {
    return node == null ? 0 : node.height;
  }
}
