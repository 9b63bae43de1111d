package java.lang.invoke;

/** javac needs these names to compile a lambda. They are not shipped, because the VM links lambdas itself. */
public final class LambdaMetafactory {

  public static native CallSite metafactory(
    MethodHandles.Lookup caller,
    String name,
    MethodType factoryType,
    MethodType interfaceType,
    MethodHandle implementation,
    MethodType dynamicType
  );
}
