package java.util;

public final class Collections {

  private Collections() {}

  public static <T> List<T> emptyList() {
    return new ReadOnlyList<>(new ArrayList<>());
  }

  public static <T> Set<T> emptySet() {
    return new ReadOnlySet<>(new HashSet<>());
  }

  public static <K, V> Map<K, V> emptyMap() {
    return new ReadOnlyMap<>(new HashMap<>());
  }

  public static <T> Iterator<T> emptyIterator() {
    return new ArrayList<T>().iterator();
  }

  public static <T> List<T> singletonList(T element) {
    return nCopies(1, element);
  }

  public static <T> Set<T> singleton(T element) {
    return new ReadOnlySet<>(new HashSet<>(singletonList(element)));
  }

  public static <K, V> Map<K, V> singletonMap(K key, V value) {
    Map<K, V> map = new HashMap<>(2);
    map.put(key, value);
    return new ReadOnlyMap<>(map);
  }

  public static <T> List<T> nCopies(int count, T element) {
    if (count < 0) throw new IllegalArgumentException("List length = " + count);
    return new AbstractList<T>() {
      public int size() {
        return count;
      }

      public T get(int index) {
        Objects.checkIndex(index, count);
        return element;
      }
    };
  }

  public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> elements) {
    return new ReadOnlyCollection<>(elements);
  }

  public static <T> List<T> unmodifiableList(List<? extends T> list) {
    return new ReadOnlyList<>(list);
  }

  public static <T> Set<T> unmodifiableSet(Set<? extends T> set) {
    return new ReadOnlySet<>(set);
  }

  public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
    return new ReadOnlyMap<>(map);
  }

  public static <T extends Comparable<? super T>> void sort(List<T> list) {
    list.sort(null);
  }

  public static <T> void sort(List<T> list, Comparator<? super T> order) {
    list.sort(order);
  }

  public static <T> Comparator<T> reverseOrder() {
    return reverseOrder(null);
  }

  public static <T> Comparator<T> reverseOrder(Comparator<T> order) {
    return (a, b) -> MergeSort.compare(order, b, a);
  }

  public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
    return binarySearch((List<T>) list, key, null);
  }

  public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
    int from = 0;
    int to = list.size();
    while (from < to) {
      int middle = (from + to - 1) >>> 1;
      int side = MergeSort.compare(order, list.get(middle), key);
      if (side == 0) return middle;
      if (side < 0) from = middle + 1;
      else to = middle;
    }
    return ~from;
  }

  public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> elements) {
    return min(elements, null);
  }

  public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> elements) {
    return max(elements, null);
  }

  public static <T> T min(Collection<? extends T> elements, Comparator<? super T> order) {
    return extreme(elements, order, -1);
  }

  public static <T> T max(Collection<? extends T> elements, Comparator<? super T> order) {
    return extreme(elements, order, 1);
  }

  public static void swap(List<?> list, int i, int j) {
    List<Object> any = (List<Object>) list;
    any.set(i, any.set(j, any.get(i)));
  }

  public static void reverse(List<?> list) {
    for (int left = 0, right = list.size() - 1; left < right; left++, right--) swap(list, left, right);
  }

  public static void shuffle(List<?> list) {
    shuffle(list, new Random());
  }

  public static void shuffle(List<?> list, Random random) {
    for (int last = list.size() - 1; last > 0; last--) swap(list, last, random.nextInt(last + 1));
  }

  public static <T> void fill(List<? super T> list, T element) {
    for (int i = 0; i < list.size(); i++) list.set(i, element);
  }

  public static <T> boolean addAll(Collection<? super T> target, T... elements) {
    boolean changed = false;
    for (T element : elements) changed |= target.add(element);
    return changed;
  }

  public static int frequency(Collection<?> elements, Object wanted) {
    int count = 0;
    for (Object element : elements) if (Objects.equals(wanted, element)) count++;
    return count;
  }

  public static boolean disjoint(Collection<?> some, Collection<?> others) {
    Collection<?> searched = some instanceof Set ? some : others;
    for (Object element : searched == some ? others : some) if (searched.contains(element)) return false;
    return true;
  }

  public static void rotate(List<?> list, int distance) {
    Object[] old = list.toArray();
    ListIterator<Object> cursor = ((List<Object>) list).listIterator();
    for (int i = 0; i < old.length; i++) {
      cursor.next();
      cursor.set(old[(int) Math.floorMod((long) i - distance, (long) old.length)]);
    }
  }

  public static <T> Enumeration<T> enumeration(Collection<T> elements) {
    Iterator<T> cursor = elements.iterator();
    return new Enumeration<T>() {
      public boolean hasMoreElements() {
        return cursor.hasNext();
      }

      public T nextElement() {
        return cursor.next();
      }
    };
  }

  public static <T> ArrayList<T> list(Enumeration<T> elements) {
    ArrayList<T> list = new ArrayList<>();
    while (elements.hasMoreElements()) list.add(elements.nextElement());
    return list;
  }

  private static <T> T extreme(Collection<? extends T> elements, Comparator<? super T> order, int sign) {
    Iterator<? extends T> cursor = elements.iterator();
    T best = cursor.next();
    while (cursor.hasNext()) {
      T element = cursor.next();
      if (Integer.signum(MergeSort.compare(order, element, best)) == sign) best = element;
    }
    return best;
  }
}
