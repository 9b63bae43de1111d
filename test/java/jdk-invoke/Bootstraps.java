// library: jdk
import static java.lang.invoke.MethodType.methodType;

import java.io.*;
import java.lang.invoke.*;
import java.util.Arrays;
import java.util.function.*;

/** A program's own bootstrap methods, constants of method types and handles, and lambdas that need the JDK. */
public class Bootstraps {
    static final MutableCallSite MUTABLE = new MutableCallSite(MethodHandles.constant(int.class, 1));
    static int field = 6;

    static CallSite describe(MethodHandles.Lookup lookup, String name, MethodType type, Object... statics) {
        System.out.println(lookup.lookupClass() + " links " + name + type + Arrays.toString(statics));
        System.gc();
        return new ConstantCallSite(MethodHandles.dropArguments(MethodHandles.constant(String.class, name), 0, type.parameterList()));
    }

    static CallSite mutable(MethodHandles.Lookup lookup, String name, MethodType type) { return MUTABLE; }

    static CallSite failing(MethodHandles.Lookup lookup, String name, MethodType type) {
        System.out.println("failing");
        throw new IllegalStateException();
    }

    static long constant(MethodHandles.Lookup lookup, String name, Class<?> type, int scale) {
        System.out.println("computing " + name + " " + type);
        return (long) scale << 40;
    }

    static String greet(String greeting, String name) { return greeting + name; }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Throwable {
        for (int round = 0; round < 3; round++) {
            System.out.println(Linked.described(1, 2.0) + " " + Linked.mutable() + " " + Linked.constant() + " " + Linked.floatInRecipe());
            System.out.println(Linked.type() + " " + Linked.handle().invoke());
            MUTABLE.setTarget(MethodHandles.constant(int.class, round + 2));
            try { Linked.failing(); } catch (BootstrapMethodError e) { System.out.println(round == 0 ? e.getCause() : "failed again"); }
            try { Linked.wrongType(); } catch (BootstrapMethodError e) { System.out.println("wrong type"); }
            try { Linked.missing(); } catch (NoSuchMethodError e) { System.out.println("missing"); }
        }

        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle greet = lookup.findStatic(Bootstraps.class, "greet", methodType(String.class, String.class, String.class));
        CallSite site = LambdaMetafactory.metafactory(lookup, "apply", methodType(Function.class, String.class),
            methodType(Object.class, Object.class), greet, methodType(String.class, String.class));
        System.out.println(((Function<String, String>) site.getTarget().invokeExact("hello ")).apply("you"));

        long captured = args.length + 5;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) { out.writeObject((LongUnaryOperator & Serializable) x -> x * captured); }
        LongUnaryOperator copy = (LongUnaryOperator) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        Class<?> type = copy.getClass();
        System.out.println(copy.applyAsLong(3) + " " + type.isHidden() + " " + type.isSynthetic() + " " + type.getNestHost());
    }
}
