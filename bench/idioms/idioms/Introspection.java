package idioms;

import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.concurrent.TimeUnit;

/** Asks classes for their names, members and relations, as a serialiser does. */
public final class Introspection extends Idiom {
    private final Object[] values = {"text", 1, 2.5, new ArrayList<String>(), new int[2], new String[1], TimeUnit.DAYS};

    public Introspection() {
        super(-1357547725);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 500; i++) {
            Object value = values[i % values.length];
            Class<?> type = value.getClass();
            sum = mix(sum, type.getName().length() + type.getSimpleName().length());
            if (type.isArray()) {
                sum += Array.getLength(value) + (type.getComponentType().isPrimitive() ? 1 : 2);
            }
            sum += Number.class.isAssignableFrom(type) ? 3 : Comparable.class.isInstance(value) ? 5 : 7;
            sum += Modifier.isFinal(type.getModifiers()) || type.isInterface() || type.isEnum() ? 1 : 0;
            sum += type.getSuperclass() == Object.class ? 11 : 13;
        }
        return sum;
    }
}
