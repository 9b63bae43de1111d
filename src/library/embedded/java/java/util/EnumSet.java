package java.util;

import java.io.Serializable;

/** A bit for each ordinal. Java SE has it abstract, which no program can tell, since none can extend it. */
public class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {

  private final Class<E> type;
  private final E[] constants;
  private final BitSet members = new BitSet();

  private EnumSet(Class<E> type) {
    this.type = type;
    constants = type.getEnumConstants();
    if (constants == null) throw new ClassCastException(type + " not an enum");
  }

  public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
    return new EnumSet<>(type);
  }

  public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
    return complementOf(noneOf(type));
  }

  public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> other) {
    EnumSet<E> set = other.clone();
    set.members.flip(0, set.constants.length);
    return set;
  }

  public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> other) {
    return other.clone();
  }

  public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> elements) {
    if (elements instanceof EnumSet) return ((EnumSet<E>) elements).clone();
    if (elements.isEmpty()) throw new IllegalArgumentException("Collection is empty");
    EnumSet<E> set = of(elements.iterator().next());
    set.addAll(elements);
    return set;
  }

  public static <E extends Enum<E>> EnumSet<E> range(E first, E last) {
    if (first.compareTo(last) > 0) throw new IllegalArgumentException(first + " > " + last);
    EnumSet<E> set = of(first);
    set.members.set(first.ordinal(), last.ordinal() + 1);
    return set;
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a) {
    return noneOf(a.getDeclaringClass()).with(a);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b) {
    return of(a).with(b);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) {
    return of(a, b).with(c);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) {
    return of(a, b, c).with(d);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) {
    return of(a, b, c, d).with(e);
  }

  public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
    EnumSet<E> set = of(first);
    for (E element : rest) set.add(element);
    return set;
  }

  public int size() {
    return members.cardinality();
  }

  public boolean contains(Object element) {
    return type.isInstance(element) && members.get(((Enum<?>) element).ordinal());
  }

  public boolean add(E element) {
    if (!type.isInstance(element)) throw new ClassCastException(element.getClass() + " != " + type);
    boolean isNew = !members.get(element.ordinal());
    members.set(element.ordinal());
    return isNew;
  }

  public boolean remove(Object element) {
    boolean wasThere = contains(element);
    if (wasThere) members.clear(((Enum<?>) element).ordinal());
    return wasThere;
  }

  /** It goes through the set as it is now, whatever changes later. */
  public Iterator<E> iterator() {
    BitSet seen = (BitSet) members.clone();
    return new Iterator<E>() {
      private int next = seen.nextSetBit(0);
      private int last = -1;

      public boolean hasNext() {
        return next >= 0;
      }

      public E next() {
        if (next < 0) throw new NoSuchElementException();
        last = next;
        next = seen.nextSetBit(last + 1);
        return constants[last];
      }

      public void remove() {
        if (last < 0) throw new IllegalStateException();
        members.clear(last);
        last = -1;
      }
    };
  }

  public EnumSet<E> clone() {
    EnumSet<E> copy = new EnumSet<>(type);
    copy.members.or(members);
    return copy;
  }

  private EnumSet<E> with(E element) {
    add(element);
    return this;
  }
}
