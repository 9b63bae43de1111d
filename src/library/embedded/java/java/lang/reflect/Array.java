package java.lang.reflect;

public final class Array {

  private Array() {}

  public static Object newInstance(Class<?> componentType, int length) {
    return newArray(componentType, length);
  }

  public static Object newInstance(Class<?> elementType, int... lengths) {
    return multiNewArray(elementType, lengths);
  }

  public static native int getLength(Object array);

  private static native Object newArray(Class<?> componentType, int length);

  private static native Object multiNewArray(Class<?> elementType, int[] lengths);
}
