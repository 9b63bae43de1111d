// library: jdk
// javac: -parameters
import java.io.IOException;
import java.io.Serializable;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;

/** Members, annotations and proxies. HotSpot promises no order of members, so they are sorted. */
public class Reflection {
    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @interface Tag {
        String value() default "none";
        long big() default 1L << 40;
        float small() default 0.5f;
        double[] many() default {1.5, -0.0};
        Class<?> type() default int[].class;
        Thread.State state() default Thread.State.NEW;
        char letter() default 'x';
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Use { int value(); }

    @Tag("shape")
    abstract static sealed class Shape<T extends Comparable<T>> implements @Use(1) Serializable permits Square, Circle {
        @Tag(big = -3) protected volatile List<@Use(2) ? extends T> items;
        static long made = 7;
        static final String NAME = new String("shape");
        private final byte size = Byte.parseByte("3");
        abstract double area();
        private static float mix(byte b, char c, long j, double d, boolean z) { return z ? (float) (b + c + j + d) : -1; }
        <E extends Exception> @Use(3) String fail(@Tag("why") final String why, int... codes) throws IOException, E { throw new IOException(why); }
    }

    static final class Square extends Shape<String> {
        final int side;
        private Square(int side) {
            if (side < 0) throw new IllegalArgumentException("negative");
            this.side = side;
        }
        double area() { return side * side; }
    }

    static final class Circle extends Shape<Integer> {
        double area() { return 3; }
    }

    record Pair<A>(@Tag("first") A first, long[] second) {}

    enum Colour { RED, GREEN { } }

    public interface Service {
        long twice(int value);
        void risky() throws IOException;
        default String name() { return "service " + twice(2); }
    }

    static void show(String what, Callable<?> action) {
        try {
            Object result = action.call();
            System.out.println(what + ": " + (result instanceof Object[] array ? Arrays.deepToString(array) : result));
        } catch (InvocationTargetException | UndeclaredThrowableException e) {
            System.out.println(what + ": " + e.getClass() + " from " + e.getCause());
        } catch (Throwable e) {
            System.out.println(what + ": " + e.getClass());
        }
    }

    static <T> List<String> sorted(T[] items, java.util.function.Function<T, String> describe) {
        return Arrays.stream(items).map(describe).sorted().toList();
    }

    static void classes() {
        class Local {}
        Runnable lambda = () -> {};
        Class<?>[] types = {Shape.class, Pair.class, Colour.GREEN.getClass(), Tag.class, Local.class, new Object() {}.getClass(), Square[][].class, int.class, void.class};
        for (Class<?> type : types) {
            System.out.println(type.getName() + " " + type.getSimpleName() + " " + type.getCanonicalName() + " " + (type.getModifiers() & ~Modifier.FINAL)
                + " " + type.getGenericSuperclass() + " " + Arrays.toString(type.getInterfaces()) + " " + type.getDeclaringClass()
                + " " + type.getEnclosingMethod() + " " + type.getNestHost() + " " + type.isRecord() + " " + type.descriptorString());
        }
        show("lambda", () -> lambda.getClass().isHidden() + " " + lambda.getClass().isSynthetic() + " " + lambda.getClass().getNestHost());
        show("members", () -> sorted(Reflection.class.getDeclaredClasses(), Class::getName));
        show("nest", () -> Square.class.getNestMembers().length);
        show("permitted", Shape.class::getPermittedSubclasses);
        show("constants", Colour.class::getEnumConstants);
        show("fields", () -> sorted(Shape.class.getDeclaredFields(), Field::toGenericString));
        show("methods", () -> sorted(Shape.class.getDeclaredMethods(), Method::toGenericString));
        show("constructors", Square.class::getDeclaredConstructors);
        show("components", () -> sorted(Pair.class.getRecordComponents(), c -> c.getGenericType() + " " + c.getAccessor() + " " + c.getAnnotations().length));
    }

    static void annotations() throws Exception {
        Tag tag = Square.class.getAnnotation(Tag.class);
        show("inherited", () -> List.of(tag.value(), tag.big(), tag.small(), Arrays.toString(tag.many()), tag.type(), tag.state(), tag.letter()));
        Field items = Shape.class.getDeclaredField("items");
        Method fail = Shape.class.getDeclaredMethod("fail", String.class, int[].class);
        show("field", () -> items.getAnnotation(Tag.class).big() + " " + items.getAnnotatedType());
        show("parameters", () -> sorted(fail.getParameters(), p -> p + " " + p.isAnnotationPresent(Tag.class)));
        show("type uses", () -> fail.getAnnotatedReturnType() + " " + Shape.class.getAnnotatedInterfaces()[0]);
        show("default", () -> Tag.class.getMethod("state").getDefaultValue());
        show("the JDK's", () -> Runnable.class.getAnnotations());
    }

    static void calls() throws Exception {
        Constructor<Square> make = Square.class.getDeclaredConstructor(int.class);
        Method area = Shape.class.getDeclaredMethod("area");
        Method mix = Shape.class.getDeclaredMethod("mix", byte.class, char.class, long.class, double.class, boolean.class);
        double total = 0;
        // Often enough for the JDK to generate accessors.
        for (int i = 0; i < 40; i++) total += (double) area.invoke(make.newInstance(i)) + (float) mix.invoke(null, (byte) -i, 'a', i, 1L << 33, i % 2 == 0);
        System.out.println(total);
        Method fail = Shape.class.getDeclaredMethod("fail", String.class, int[].class);
        show("throws", () -> fail.invoke(new Circle(), "because", null));
        show("constructor throws", () -> make.newInstance(-1));
        show("abstract", () -> Shape.class.getDeclaredConstructor().newInstance());
        show("no receiver", () -> fail.invoke(null, "", null));
        show("wrong receiver", () -> fail.invoke("", "", null));
        show("too few", () -> fail.invoke(new Circle()));
        show("wrong type", () -> fail.invoke(new Circle(), 1, null));
        show("narrowing", () -> Math.class.getMethod("abs", int.class).invoke(null, 1L));
        show("interface", () -> Comparable.class.getMethod("compareTo", Object.class).invoke("b", "a"));
        show("caller", () -> Class.class.getMethod("forName", String.class).invoke(null, "Reflection$Circle"));
        show("private", () -> String.class.getDeclaredMethod("isLatin1").invoke(""));
        show("closed", () -> { String.class.getDeclaredField("value").setAccessible(true); return "open"; });
    }

    static void fields() throws Exception {
        Square square = new Square(2);
        Field size = Shape.class.getDeclaredField("size"), made = Shape.class.getDeclaredField("made"), name = Shape.class.getDeclaredField("NAME");
        show("widened", () -> size.getDouble(square) + " " + made.get(null) + " " + name.get(null));
        show("final", () -> { size.setByte(square, (byte) 9); return square; });
        AccessibleObject.setAccessible(new Field[] {size, name}, true);
        show("opened", () -> { size.setByte(square, (byte) -9); made.setInt(null, -5); return size.get(square) + " " + Shape.made; });
        show("static final", () -> { name.set(null, ""); return ""; });
        show("record", () -> { Field first = Pair.class.getDeclaredField("first"); first.setAccessible(true); first.set(new Pair<>(1, null), 2); return ""; });
        Object grid = Array.newInstance(short.class, 2, 3);
        Array.setByte(Array.get(grid, 1), 2, (byte) -4);
        show("grid", () -> grid);
        show("element", () -> Array.getFloat(Array.get(grid, 1), 2));
        show("outside", () -> Array.get(grid, 2));
        show("mismatch", () -> { Array.set(grid, 0, ""); return ""; });
    }

    static void proxies() {
        InvocationHandler handler = (proxy, method, args) -> switch (method.getName()) {
            case "twice" -> 2L * (int) args[0];
            case "applyAsInt" -> (int) args[0] == 0 ? null : (Object) ((int) args[0] - (int) args[1]);
            case "name" -> InvocationHandler.invokeDefault(proxy, method, args);
            default -> throw new IOException(method.getName());
        };
        Service service = (Service) Proxy.newProxyInstance(Reflection.class.getClassLoader(), new Class<?>[] {Service.class, IntBinaryOperator.class}, handler);
        long total = 0;
        for (int i = 1; i < 50; i++) total += service.twice(i) + ((IntBinaryOperator) service).applyAsInt(i, 3);
        System.out.println(total + " " + Proxy.isProxyClass(service.getClass()));
        show("default", service::name);
        show("declared", () -> { service.risky(); return ""; });
        show("undeclared", service::toString);
        show("null result", () -> ((IntBinaryOperator) service).applyAsInt(0, 0));
    }

    public static void main(String[] args) throws Exception {
        classes();
        annotations();
        calls();
        fields();
        proxies();
    }
}
