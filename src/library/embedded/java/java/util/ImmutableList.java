package java.util;

/** What {@code List.of} gives. It owns its array, and refuses null even as a question. */
final class ImmutableList<E> extends ReadOnlyList<E> {

  ImmutableList(Object[] elements) {
    super(Arrays.asList((E[]) elements));
    for (Object element : elements) Objects.requireNonNull(element);
  }

  public boolean contains(Object element) {
    return indexOf(element) >= 0;
  }

  public int indexOf(Object element) {
    return super.indexOf(Objects.requireNonNull(element));
  }

  public int lastIndexOf(Object element) {
    return super.lastIndexOf(Objects.requireNonNull(element));
  }
}
