package java.util;

import java.lang.reflect.Array;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/** Java has no generics over primitives, so most methods here come once for each element type. */
public final class Arrays {

  private Arrays() {}

  public static <T> List<T> asList(T... elements) {
    return new ArrayView<>(elements);
  }

  public static <T> T[] copyOf(T[] array, int length) {
    return (T[]) copyOf(array, length, array.getClass());
  }

  public static <T, U> T[] copyOf(U[] array, int length, Class<? extends T[]> type) {
    Object copy = (Object) type == Object[].class
      ? new Object[length]
      : Array.newInstance(type.getComponentType(), length);
    return (T[]) copyInto(copy, length, array, array.length, 0);
  }

  public static <T> T[] copyOfRange(T[] array, int from, int to) {
    return (T[]) copyInto(
      Array.newInstance(array.getClass().getComponentType(), span(from, to)),
      to - from,
      array,
      array.length,
      from
    );
  }

  public static void sort(Object[] array) {
    sort(array, null);
  }

  public static void sort(Object[] array, int from, int to) {
    sort(array, from, to, null);
  }

  public static <T> void sort(T[] array, Comparator<? super T> order) {
    sort(array, 0, array.length, order);
  }

  public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
    checkRange(from, to, array.length);
    new MergeSort(array, order).sort(from, to);
  }

  public static int binarySearch(Object[] array, Object key) {
    return binarySearch(array, key, null);
  }

  public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
    return Collections.binarySearch(asList(array), key, order);
  }

  public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
    for (int i = 0; i < array.length; i++) array[i] = generator.apply(i);
  }

  public static boolean deepEquals(Object[] a, Object[] b) {
    return Objects.deepEquals(a, b);
  }

  public static int deepHashCode(Object[] array) {
    return NestedArrays.hash(array);
  }

  public static String deepToString(Object[] array) {
    return NestedArrays.describe(array, new ArrayList<>());
  }

  public static void fill(int[] array, int value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(int[] array, int from, int to, int value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(int[] a, int[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(int[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (int element : array) hash = 31 * hash + element;
    return hash;
  }

  public static String toString(int[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static int[] copyOf(int[] array, int length) {
    return (int[]) copyInto(new int[length], length, array, array.length, 0);
  }

  public static int[] copyOfRange(int[] array, int from, int to) {
    return (int[]) copyInto(new int[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(int[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(int[] array, int from, int to) {
    checkRange(from, to, array.length);
    QuickSort.sort(array, from, to);
  }

  public static int binarySearch(int[] array, int key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(int[] array, int from, int to, int key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Integer.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void setAll(int[] array, IntUnaryOperator generator) {
    for (int i = 0; i < array.length; i++) array[i] = generator.applyAsInt(i);
  }

  public static void fill(long[] array, long value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(long[] array, int from, int to, long value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(long[] a, long[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(long[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (long element : array) hash = 31 * hash + Long.hashCode(element);
    return hash;
  }

  public static String toString(long[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static long[] copyOf(long[] array, int length) {
    return (long[]) copyInto(new long[length], length, array, array.length, 0);
  }

  public static long[] copyOfRange(long[] array, int from, int to) {
    return (long[]) copyInto(new long[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(long[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(long[] array, int from, int to) {
    checkRange(from, to, array.length);
    QuickSort.sort(array, from, to);
  }

  public static int binarySearch(long[] array, long key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(long[] array, int from, int to, long key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Long.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void setAll(long[] array, IntToLongFunction generator) {
    for (int i = 0; i < array.length; i++) array[i] = generator.applyAsLong(i);
  }

  public static void fill(double[] array, double value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(double[] array, int from, int to, double value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(double[] a, double[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (Double.compare(a[i], b[i]) != 0) return false;
    return true;
  }

  public static int hashCode(double[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (double element : array) hash = 31 * hash + Double.hashCode(element);
    return hash;
  }

  public static String toString(double[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static double[] copyOf(double[] array, int length) {
    return (double[]) copyInto(new double[length], length, array, array.length, 0);
  }

  public static double[] copyOfRange(double[] array, int from, int to) {
    return (double[]) copyInto(new double[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(double[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(double[] array, int from, int to) {
    checkRange(from, to, array.length);
    long[] keys = new long[to - from];
    for (int i = from; i < to; i++) keys[i - from] = QuickSort.orderBits(Double.doubleToLongBits(array[i]));
    sort(keys);
    for (int i = from; i < to; i++) array[i] = Double.longBitsToDouble(QuickSort.orderBits(keys[i - from]));
  }

  public static int binarySearch(double[] array, double key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(double[] array, int from, int to, double key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Double.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void setAll(double[] array, IntToDoubleFunction generator) {
    for (int i = 0; i < array.length; i++) array[i] = generator.applyAsDouble(i);
  }

  public static void fill(float[] array, float value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(float[] array, int from, int to, float value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(float[] a, float[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (Float.compare(a[i], b[i]) != 0) return false;
    return true;
  }

  public static int hashCode(float[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (float element : array) hash = 31 * hash + Float.hashCode(element);
    return hash;
  }

  public static String toString(float[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static float[] copyOf(float[] array, int length) {
    return (float[]) copyInto(new float[length], length, array, array.length, 0);
  }

  public static float[] copyOfRange(float[] array, int from, int to) {
    return (float[]) copyInto(new float[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(float[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(float[] array, int from, int to) {
    checkRange(from, to, array.length);
    int[] keys = new int[to - from];
    for (int i = from; i < to; i++) keys[i - from] = QuickSort.orderBits(Float.floatToIntBits(array[i]));
    sort(keys);
    for (int i = from; i < to; i++) array[i] = Float.intBitsToFloat(QuickSort.orderBits(keys[i - from]));
  }

  public static int binarySearch(float[] array, float key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(float[] array, int from, int to, float key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Float.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void fill(char[] array, char value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(char[] array, int from, int to, char value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(char[] a, char[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(char[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (char element : array) hash = 31 * hash + element;
    return hash;
  }

  public static String toString(char[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static char[] copyOf(char[] array, int length) {
    return (char[]) copyInto(new char[length], length, array, array.length, 0);
  }

  public static char[] copyOfRange(char[] array, int from, int to) {
    return (char[]) copyInto(new char[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(char[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(char[] array, int from, int to) {
    checkRange(from, to, array.length);
    int[] keys = new int[to - from];
    for (int i = from; i < to; i++) keys[i - from] = array[i];
    sort(keys);
    for (int i = from; i < to; i++) array[i] = (char) keys[i - from];
  }

  public static int binarySearch(char[] array, char key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(char[] array, int from, int to, char key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Character.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void fill(short[] array, short value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(short[] array, int from, int to, short value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(short[] a, short[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(short[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (short element : array) hash = 31 * hash + element;
    return hash;
  }

  public static String toString(short[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static short[] copyOf(short[] array, int length) {
    return (short[]) copyInto(new short[length], length, array, array.length, 0);
  }

  public static short[] copyOfRange(short[] array, int from, int to) {
    return (short[]) copyInto(new short[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(short[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(short[] array, int from, int to) {
    checkRange(from, to, array.length);
    int[] keys = new int[to - from];
    for (int i = from; i < to; i++) keys[i - from] = array[i];
    sort(keys);
    for (int i = from; i < to; i++) array[i] = (short) keys[i - from];
  }

  public static int binarySearch(short[] array, short key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(short[] array, int from, int to, short key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Short.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void fill(byte[] array, byte value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(byte[] array, int from, int to, byte value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(byte[] a, byte[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(byte[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (byte element : array) hash = 31 * hash + element;
    return hash;
  }

  public static String toString(byte[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static byte[] copyOf(byte[] array, int length) {
    return (byte[]) copyInto(new byte[length], length, array, array.length, 0);
  }

  public static byte[] copyOfRange(byte[] array, int from, int to) {
    return (byte[]) copyInto(new byte[span(from, to)], to - from, array, array.length, from);
  }

  public static void sort(byte[] array) {
    sort(array, 0, array.length);
  }

  public static void sort(byte[] array, int from, int to) {
    checkRange(from, to, array.length);
    int[] keys = new int[to - from];
    for (int i = from; i < to; i++) keys[i - from] = array[i];
    sort(keys);
    for (int i = from; i < to; i++) array[i] = (byte) keys[i - from];
  }

  public static int binarySearch(byte[] array, byte key) {
    return binarySearch(array, 0, array.length, key);
  }

  public static int binarySearch(byte[] array, int from, int to, byte key) {
    checkRange(from, to, array.length);
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int order = Byte.compare(array[middle], key);
      if (order == 0) return middle;
      if (order < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static void fill(boolean[] array, boolean value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(boolean[] array, int from, int to, boolean value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(boolean[] a, boolean[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (a[i] != b[i]) return false;
    return true;
  }

  public static int hashCode(boolean[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (boolean element : array) hash = 31 * hash + Boolean.hashCode(element);
    return hash;
  }

  public static String toString(boolean[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  public static boolean[] copyOf(boolean[] array, int length) {
    return (boolean[]) copyInto(new boolean[length], length, array, array.length, 0);
  }

  public static boolean[] copyOfRange(boolean[] array, int from, int to) {
    return (boolean[]) copyInto(new boolean[span(from, to)], to - from, array, array.length, from);
  }

  public static void fill(Object[] array, Object value) {
    for (int i = 0; i < array.length; i++) array[i] = value;
  }

  public static void fill(Object[] array, int from, int to, Object value) {
    checkRange(from, to, array.length);
    for (int i = from; i < to; i++) array[i] = value;
  }

  public static boolean equals(Object[] a, Object[] b) {
    if (a == null || b == null || a.length != b.length) return a == b;
    for (int i = 0; i < a.length; i++) if (!Objects.equals(a[i], b[i])) return false;
    return true;
  }

  public static int hashCode(Object[] array) {
    if (array == null) return 0;
    int hash = 1;
    for (Object element : array) hash = 31 * hash + Objects.hashCode(element);
    return hash;
  }

  public static String toString(Object[] array) {
    if (array == null) return "null";
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < array.length; i++) text.append(i == 0 ? "" : ", ").append(array[i]);
    return text.append(']').toString();
  }

  private static Object copyInto(Object copy, int copyLength, Object array, int length, int from) {
    System.arraycopy(array, from, copy, 0, Math.min(copyLength, length - from));
    return copy;
  }

  private static int span(int from, int to) {
    if (from > to) throw new IllegalArgumentException(from + " > " + to);
    return to - from;
  }

  private static void checkRange(int from, int to, int length) {
    if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
    if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
  }

  private static final class ArrayView<E> extends AbstractList<E> implements RandomAccess {

    private final E[] array;

    ArrayView(E[] array) {
      this.array = Objects.requireNonNull(array);
    }

    public int size() {
      return array.length;
    }

    public E get(int index) {
      return array[index];
    }

    public E set(int index, E element) {
      E old = array[index];
      array[index] = element;
      return old;
    }
  }
}
