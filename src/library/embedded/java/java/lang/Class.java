package java.lang;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Serializable;

/** The VM makes these without a constructor. */
public final class Class<T> implements Serializable {

  private static final int SYNTHETIC = 0x1000;
  private static final int ENUM = 0x4000;

  /** The VM sets this. */
  private Class<?> componentType;
  private String name;
  private T[] enumConstants;

  private Class() {}

  public static native Class<?> forName(String name) throws ClassNotFoundException;

  public native T newInstance() throws InstantiationException, IllegalAccessException;

  public native boolean isInstance(Object object);

  public native boolean isAssignableFrom(Class<?> other);

  public native boolean isInterface();

  public boolean isArray() {
    return componentType != null;
  }

  public native boolean isPrimitive();

  public native Class<? super T> getSuperclass();

  public Class<?>[] getInterfaces() {
    return getInterfaces0();
  }

  public Class<?> getComponentType() {
    return componentType;
  }

  public native int getModifiers();

  public Class<?> getDeclaringClass() {
    return getDeclaringClass0();
  }

  public native boolean isHidden();

  public boolean desiredAssertionStatus() {
    return desiredAssertionStatus0(this);
  }

  public boolean isSynthetic() {
    return (getModifiers() & SYNTHETIC) != 0;
  }

  public String getName() {
    if (name == null) name = binaryName();
    return name;
  }

  public String getTypeName() {
    return isArray() ? getComponentType().getTypeName() + "[]" : getName();
  }

  public String getSimpleName() {
    if (isArray()) return getComponentType().getSimpleName() + "[]";
    String nested = nestedName();
    return nested != null ? nested : getName().substring(getName().lastIndexOf('.') + 1);
  }

  public String getCanonicalName() {
    if (!isArray() && nestedName() == null) return getName();
    Class<?> base = isArray() ? getComponentType() : getDeclaringClass();
    String prefix = base == null ? null : base.getCanonicalName();
    if (prefix == null) return null;
    return isArray() ? prefix + "[]" : prefix + "." + nestedName();
  }

  public String getPackageName() {
    if (isArray()) return getComponentType().getPackageName();
    return isPrimitive() ? "java.lang" : getName().substring(0, Math.max(0, getName().lastIndexOf('.')));
  }

  public boolean isAnonymousClass() {
    return "".equals(nestedName());
  }

  public boolean isMemberClass() {
    return getDeclaringClass() != null;
  }

  public boolean isLocalClass() {
    return nestedName() != null && !isAnonymousClass() && !isMemberClass();
  }

  public boolean isEnum() {
    return (getModifiers() & ENUM) != 0 && getSuperclass() == Enum.class;
  }

  public boolean isRecord() {
    return getSuperclass() == Record.class;
  }

  public T[] getEnumConstants() {
    return isEnum() ? sharedEnumConstants().clone() : null;
  }

  public T cast(Object object) {
    if (object != null && !isInstance(object)) throw new ClassCastException(
      "Cannot cast " + object.getClass().getName() + " to " + getName()
    );
    return (T) object;
  }

  public <U> Class<? extends U> asSubclass(Class<U> parent) {
    if (!parent.isAssignableFrom(this)) throw new ClassCastException(toString());
    return (Class<? extends U>) this;
  }

  public InputStream getResourceAsStream(String path) {
    String folder = getPackageName().replace('.', '/');
    byte[] bytes = readResource(
      path.startsWith("/") ? path.substring(1) : folder.isEmpty() ? path : folder + "/" + path
    );
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  public String toString() {
    return (isInterface() ? "interface " : isPrimitive() ? "" : "class ").concat(getName());
  }

  T[] sharedEnumConstants() {
    if (enumConstants == null && isEnum()) enumConstants = callValues();
    return enumConstants;
  }

  // These four have the names that they have in the JDK, so that both libraries share their natives.
  static native Class<?> getPrimitiveClass(String name);

  private native Class<?>[] getInterfaces0();

  private native Class<?> getDeclaringClass0();

  private static native boolean desiredAssertionStatus0(Class<?> type);

  private native String binaryName();

  /** The name in the source of a nested class, empty if it is anonymous. Null for a top-level class. */
  private native String nestedName();

  private native T[] callValues();

  private static native byte[] readResource(String path);
}
