package idioms;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Calls static, virtual and adapted method handles that are held in static final fields. */
public final class ConstantHandle extends Idiom {
    private static final MethodHandle ADD;
    private static final MethodHandle LENGTH;
    private static final MethodHandle ADD_TEN;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            ADD = lookup.findStatic(ConstantHandle.class, "add", MethodType.methodType(int.class, int.class, int.class));
            LENGTH = lookup.findVirtual(String.class, "length", MethodType.methodType(int.class));
            ADD_TEN = MethodHandles.insertArguments(ADD, 1, 10);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private static int add(int a, int b) {
        return a * 3 + b;
    }

    public ConstantHandle() {
        super(-1809612101);
    }

    @Override
    int work(int seed) throws Throwable {
        int sum = seed;
        for (int i = 0; i < 3000; i++) {
            sum = (int) ADD.invokeExact(sum, i);
            sum += (int) LENGTH.invokeExact(word(i));
            sum = (int) ADD_TEN.invoke(sum);
        }
        return sum;
    }
}
