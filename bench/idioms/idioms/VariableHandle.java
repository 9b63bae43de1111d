package idioms;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Calls method handles that are picked from an array. */
public final class VariableHandle extends Idiom {
    private final MethodHandle[] operations = {find("max"), find("min"), find("sum")};

    private static MethodHandle find(String name) {
        try {
            MethodType type = MethodType.methodType(int.class, int.class, int.class);
            return MethodHandles.publicLookup().findStatic(Integer.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    public VariableHandle() {
        super(4016587);
    }

    @Override
    int work(int seed) throws Throwable {
        int sum = seed;
        for (int i = 0; i < 3000; i++) {
            sum += (int) operations[i % operations.length].invokeExact(sum & 1023, i);
        }
        return sum;
    }
}
