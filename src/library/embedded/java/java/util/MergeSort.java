package java.util;

/** The stable sort of objects. A null order is the natural one. */
final class MergeSort {

  private static final int INSERTION_LIMIT = 8;

  private final Object[] array;
  private final Comparator<Object> order;
  private Object[] spare;

  MergeSort(Object[] array, Comparator<?> order) {
    this.array = array;
    this.order = (Comparator<Object>) order;
  }

  static int compare(Comparator<?> order, Object a, Object b) {
    return order == null ? ((Comparable<Object>) a).compareTo(b) : ((Comparator<Object>) order).compare(a, b);
  }

  void sort(int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insert(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    // The first call has the longest half.
    if (spare == null) spare = new Object[middle - from];
    sort(from, middle);
    sort(middle, to);
    if (compare(order, array[middle], array[middle - 1]) < 0) merge(from, middle, to);
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      Object moving = array[i];
      int at = i;
      while (at > from && compare(order, moving, array[at - 1]) < 0) {
        array[at] = array[at - 1];
        array[--at] = moving;
      }
    }
  }

  private void merge(int from, int middle, int to) {
    int leftLength = middle - from;
    System.arraycopy(array, from, spare, 0, leftLength);
    int left = 0;
    int right = middle;
    int at = from;
    try {
      while (left < leftLength && right < to) {
        Object least = compare(order, array[right], spare[left]) < 0 ? array[right++] : spare[left++];
        array[at++] = least;
      }
    } finally {
      // A comparison that throws loses no element.
      System.arraycopy(spare, left, array, at, leftLength - left);
    }
  }
}
