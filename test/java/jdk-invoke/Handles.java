// library: jdk
import static java.lang.invoke.MethodHandles.*;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.*;
import java.util.*;

/** Method handles of every kind, their combinators, call sites, and the errors of looking them up. */
public class Handles {
    interface Named {
        String name();
        default String greet() { return "hello " + name(); }
        static String kind() { return "named"; }
        private String secret() { return "secret"; }
    }
    static abstract class Base implements Named { String who() { return "base"; } final int one() { return 1; } }
    static class Derived extends Base {
        static long total;
        final int id = 3;
        double weight;
        Derived(double weight) { this.weight = weight; }
        public String name() { return "derived"; }
        @Override String who() { return "sub"; }
        static MethodHandle up() throws Exception { return lookup().findSpecial(Base.class, "who", methodType(String.class), Derived.class); }
    }
    static class Late {
        static { System.out.println("initialising Late"); }
        static int value() { return 4; }
    }
    interface Action { Object run() throws Throwable; }

    static double mix(byte b, long l, float f, char c, double d, boolean z, Object o) { System.gc(); return b + l + f + c + d + (z ? o.hashCode() : 0); }
    static int add(int a, int b) { return a + b; }
    static int divide(int a, int b) { return a / b; }
    static boolean below(int sum, int i) { return i < 5; }
    static String trace() { return new Throwable().getStackTrace()[1].getMethodName(); }

    static void show(Action action) {
        try { System.out.println(action.run()); } catch (Throwable e) { System.out.println(e.getClass().getName()); }
    }

    public static void main(String[] args) throws Throwable {
        Lookup lookup = lookup();
        MethodType text = methodType(String.class), binary = methodType(int.class, int.class, int.class);
        Derived derived = (Derived) lookup.findConstructor(Derived.class, methodType(void.class, double.class)).invokeExact(2.5);
        MethodHandle[] getters = {
            lookup.findVirtual(Base.class, "who", text), lookup.findVirtual(Named.class, "name", text),
            lookup.findVirtual(Base.class, "name", text), lookup.findVirtual(Base.class, "greet", text),
            lookup.findVirtual(Named.class, "secret", text), lookup.findVirtual(Base.class, "one", methodType(int.class)), Derived.up(),
            lookup.findGetter(Derived.class, "weight", double.class), lookup.unreflect(Named.class.getMethod("greet")),
            lookup.unreflectGetter(Derived.class.getDeclaredField("id")),
        };
        for (MethodHandle getter : getters) {
            System.out.println(getter + " " + getter.invoke(derived));
            show(() -> getter.invoke(null));
        }
        for (int i = 0; i < 4; i++) System.out.println(lookup.revealDirect(getters[i]));
        System.out.println(lookup.findStatic(Named.class, "kind", text).invoke() + " " + lookup.findStatic(Handles.class, "trace", text).invoke());
        System.out.println(lookup.findVirtual(Named.class, "hashCode", methodType(int.class)).invoke(derived).equals(derived.hashCode()));
        lookup.findSetter(Derived.class, "weight", double.class).invoke(derived, 7);
        lookup.findStaticSetter(Derived.class, "total", long.class).invokeExact(1L << 40);
        System.out.println(derived.weight + " " + (long) lookup.findStaticGetter(Derived.class, "total", long.class).invokeExact());
        MethodHandle late = lookup.findStatic(Late.class, "value", methodType(int.class));
        System.out.println("found");
        System.out.println((int) late.invokeExact());
        MethodHandle mix = lookup.unreflect(Handles.class.getDeclaredMethod("mix", byte.class, long.class, float.class, char.class, double.class, boolean.class, Object.class));
        System.out.println((double) mix.invokeExact((byte) -1, 1L << 33, 0.5f, 'a', 0.25, true, (Object) "x"));
        System.out.println(mix.invokeWithArguments((byte) 1, 2, 3, 'b', 4f, false, null));

        MethodHandle add = lookup.findStatic(Handles.class, "add", binary), divide = lookup.findStatic(Handles.class, "divide", binary);
        int sum = 0;
        // Enough calls for the library to give the handle a lambda form of its own.
        for (int i = 0; i < 3000; i++) sum = (int) add.invokeExact(sum, i);
        System.out.println(sum);
        show(() -> insertArguments(add, 0, 40).invoke(2));
        show(() -> permuteArguments(divide, binary, 1, 0).invoke(2, 10));
        show(() -> filterReturnValue(add, insertArguments(divide, 1, 2)).asSpreader(int[].class, 2).invoke(new int[] {3, 5}));
        show(() -> catchException(divide, ArithmeticException.class, dropArguments(add, 0, ArithmeticException.class)).invoke(6, 0));
        show(() -> guardWithTest(lookup.findStatic(Handles.class, "below", binary.changeReturnType(boolean.class)), add, divide).invoke(12, 6));
        show(() -> lookup.findStatic(Arrays.class, "asList", methodType(List.class, Object[].class)).invoke(1, "two", 3.0));
        show(() -> ((int[]) lookup.findVirtual(int[].class, "clone", methodType(Object.class)).invoke(new int[4])).length);
        show(() -> exactInvoker(binary).invoke(add, 1, 2));
        show(() -> lookup.findStatic(Class.class, "forName", methodType(Class.class, String.class)).invoke("Handles$Late"));
        MutableCallSite site = new MutableCallSite(add);
        MethodHandle current = site.dynamicInvoker();
        for (int i = 0; i < 400; i++) {
            if (i == 300) site.setTarget(divide);
            sum += (int) current.invokeExact(i, 7);
        }
        System.out.println(sum);

        show(() -> (long) add.invokeExact(1, 2));
        show(() -> add.invoke("one", 2));
        show(() -> divide.invoke(1, 0));
        show(() -> ((MethodHandle) null).invoke());
        show(() -> lookup.findStatic(Handles.class, "absent", text));
        show(() -> lookup.findVirtual(Handles.class, "add", binary));
        show(() -> lookup.findStatic(Base.class, "who", text));
        show(() -> lookup.findGetter(Derived.class, "weight", int.class));
        show(() -> lookup.findGetter(Derived.class, "total", long.class));
        show(() -> lookup.findSetter(Derived.class, "id", int.class));
        show(() -> lookup.findGetter(String.class, "value", byte[].class));
        show(() -> lookup.findVirtual(String.class, "isLatin1", methodType(boolean.class)));
        show(() -> lookup.findConstructor(Base.class, methodType(void.class)).invoke());
    }
}
