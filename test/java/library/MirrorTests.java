// expect: compiled
// args: 30
// stress-args: 1
import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.*;

/** The methods of `Class` that templates implement, for every kind of class, often enough to be compiled. */
public class MirrorTests {
    static final Class<?>[] TYPES = {
        Object.class, String.class, ArrayList.class, AbstractList.class, List.class, Collection.class, Serializable.class,
        int.class, long.class, boolean.class, void.class, int[].class, Object[].class, List[][].class, MirrorTests.class, null,
    };
    static final Object[] VALUES = {null, "", new ArrayList<>(), 1, new int[0], new String[0], new ArrayList[0][], int.class};

    static void ask(Class<?> type, int length) {
        try {
            Object array = Array.newInstance(type, length);
            Sum.add(array.getClass().getName() + Array.getLength(array));
            if (array instanceof long[]) Arrays.fill((long[]) array, -1);
            if (array instanceof Object[]) Sum.add(Arrays.toString((Object[]) array));
        } catch (RuntimeException e) {
            Sum.add(e.getClass().getName());
        }
        if (type == null) return;
        Sum.add(type.isArray() + " " + type.isInterface() + " " + type.isPrimitive() + " " + type.getSuperclass());
        for (Object value : VALUES) Sum.add(type.isInstance(value));
        for (Class<?> other : TYPES) {
            try {
                Sum.add(type.isAssignableFrom(other));
            } catch (NullPointerException e) {
                Sum.add(-1);
            }
        }
    }

    public static void main(String[] args) {
        for (int round = Integer.parseInt(args[0]); round > 0; round--) {
            for (Class<?> type : TYPES) for (int length = -1; length < 4; length++) ask(type, length);
        }
        Sum.print("mirrors");
    }
}
