import java.io.Serializable;
import java.lang.ref.PhantomReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.util.Arrays;

/** Library methods that templates implement, with the cases that they must leave to the natives. */
public class Intrinsics {
    interface Copyable extends Cloneable {}

    static class Plain {
        Object copy() throws CloneNotSupportedException { return clone(); }
    }

    static class Small extends Plain implements Copyable {}

    static class Large extends Small {
        long a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8;
        String name = "large";
        byte last = 9;
    }

    static final Class<?>[] TYPES = {
        Object.class, Plain.class, Small.class, Copyable.class, Cloneable.class, Serializable.class, String.class,
        Object[].class, Plain[].class, Copyable[].class, int[].class, long[][].class, int.class, long.class, void.class, null,
    };
    static final Object[] OBJECTS = {
        null, "text", new Plain(), new Small(), new Large(), new Large[1], new int[0], new long[2][0],
    };

    static void describe(Class<?> type) {
        StringBuilder line = new StringBuilder(type + " " + type.isArray() + type.isInterface() + type.isPrimitive() + " ");
        for (Object object : OBJECTS) line.append(type.isInstance(object) ? 'y' : 'n');
        System.out.println(line);
    }

    static String make(Class<?> type, int length) {
        Object array = Array.newInstance(type, length);
        return array.getClass() + " " + Array.getLength(array);
    }

    static void copy(Object source, int from, Object[] target, int count) {
        try {
            System.arraycopy(source, from, target, 1, count);
        } catch (RuntimeException e) {
            System.out.print(e.getClass() + " ");
        }
        System.out.println(Arrays.toString(target));
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.out.println(e.getClass());
        }
    }

    public static void main(String[] args) {
        for (Class<?> type : TYPES) {
            attempt(() -> describe(type));
            for (int length : new int[] {3, 0, -1, 40000}) attempt(() -> System.out.println(make(type, length)));
        }
        for (Object object : OBJECTS) {
            attempt(() -> System.out.println(Array.getLength(object)));
            if (!(object instanceof Plain)) continue;
            int hash = object.hashCode();
            try {
                Object copy = ((Plain) object).copy();
                System.out.println(copy.getClass() + " " + (copy == object) + " " + (copy.hashCode() == hash));
                if (copy instanceof Large) System.out.println(((Large) copy).h + ((Large) copy).name + ((Large) copy).last);
            } catch (CloneNotSupportedException e) {
                System.out.println(e);
            }
        }
        Object[] mixed = {"a", null, "b", 4, "c"};
        for (int from = 0; from < 6; from++) {
            for (int count = 0; count < 4; count++) copy(mixed, from, new String[4], count);
        }
        for (Object source : OBJECTS) copy(source, 0, new String[2], 0);

        WeakReference<Object> weak = new WeakReference<>(mixed);
        PhantomReference<Object> phantom = new PhantomReference<>(mixed, null);
        for (int round = 0; round < 2; round++) {
            System.out.println(weak.refersTo(mixed) + " " + weak.refersTo(null) + " " + phantom.refersTo(mixed));
            weak.clear();
            phantom.clear();
        }
        for (double x : new double[] {0.5, -0.25}) {
            double[] results = {
                Math.sin(x), Math.cos(x), Math.tan(x), Math.asin(x), Math.acos(x), Math.atan(x), Math.sinh(x), Math.cosh(x),
                Math.tanh(x), Math.exp(x), Math.expm1(x), Math.log(x), Math.log10(x), Math.log1p(x), Math.cbrt(x),
                Math.pow(x, 3), Math.atan2(x, 3),
            };
            for (double result : results) System.out.print(Math.rint(result * 1e6) + " ");
            System.out.println();
        }
    }
}
