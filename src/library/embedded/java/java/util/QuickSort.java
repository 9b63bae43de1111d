package java.util;

/** Sorts ints and longs. The other primitive types are mapped onto these two. */
final class QuickSort {

  private static final int INSERTION_LIMIT = 24;

  private QuickSort() {}

  static void sort(int[] array, int from, int to) {
    while (to - from > INSERTION_LIMIT) {
      int split = partition(array, from, to);
      // Recursing into the smaller part keeps the stack shallow.
      if (split - from < to - split) {
        sort(array, from, split);
        from = split;
      } else {
        sort(array, split, to);
        to = split;
      }
    }
    for (int i = from + 1; i < to; i++) {
      int moving = array[i];
      int at = i;
      for (; at > from && array[at - 1] > moving; at--) array[at] = array[at - 1];
      array[at] = moving;
    }
  }

  private static int partition(int[] array, int from, int to) {
    int chosen = pivotIndex(from, to);
    int pivot = array[chosen];
    array[chosen] = array[from];
    array[from] = pivot;
    int left = from - 1;
    int right = to;
    while (true) {
      do left++; while (array[left] < pivot);
      do right--; while (array[right] > pivot);
      if (left >= right) return right + 1;
      int held = array[left];
      array[left] = array[right];
      array[right] = held;
    }
  }

  /** Maps the bits of a float to a number that sorts as it does, and back. */
  static int orderBits(int bits) {
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }

  static void sort(long[] array, int from, int to) {
    while (to - from > INSERTION_LIMIT) {
      int split = partition(array, from, to);
      // Recursing into the smaller part keeps the stack shallow.
      if (split - from < to - split) {
        sort(array, from, split);
        from = split;
      } else {
        sort(array, split, to);
        to = split;
      }
    }
    for (int i = from + 1; i < to; i++) {
      long moving = array[i];
      int at = i;
      for (; at > from && array[at - 1] > moving; at--) array[at] = array[at - 1];
      array[at] = moving;
    }
  }

  private static int partition(long[] array, int from, int to) {
    int chosen = pivotIndex(from, to);
    long pivot = array[chosen];
    array[chosen] = array[from];
    array[from] = pivot;
    int left = from - 1;
    int right = to;
    while (true) {
      do left++; while (array[left] < pivot);
      do right--; while (array[right] > pivot);
      if (left >= right) return right + 1;
      long held = array[left];
      array[left] = array[right];
      array[right] = held;
    }
  }

  /** Maps the bits of a double to a number that sorts as it does, and back. */
  static long orderBits(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** A scrambled place in the middle half, so that no regular pattern in the data makes every split uneven. */
  private static int pivotIndex(int from, int to) {
    int scrambled = ((from * 31 + to) * 0x9e3779b9) >>> 1;
    return from + (to - from) / 4 + (scrambled % ((to - from) / 2));
  }
}
