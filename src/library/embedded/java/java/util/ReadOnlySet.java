package java.util;

class ReadOnlySet<E> extends ReadOnlyCollection<E> implements Set<E> {

  ReadOnlySet(Set<? extends E> set) {
    super(set);
  }

  /** A set that refuses null even as a question. */
  static <E> Set<E> of(Object[] elements) {
    Set<E> set = new HashSet<>();
    for (Object element : elements) {
      if (!set.add((E) Objects.requireNonNull(element))) throw new IllegalArgumentException(
        "duplicate element: " + element
      );
    }
    return new ReadOnlySet<E>(set) {
      public boolean contains(Object element) {
        return super.contains(Objects.requireNonNull(element));
      }
    };
  }

  public boolean equals(Object other) {
    return elements.equals(other);
  }

  public int hashCode() {
    return elements.hashCode();
  }
}
