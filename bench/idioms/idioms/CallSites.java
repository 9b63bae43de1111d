package idioms;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;

/** Calls through a mutable call site whose target stays the same, as a dynamic language does. */
public final class CallSites extends Idiom {
    private static final MethodHandle STEP;

    static {
        try {
            MethodType type = MethodType.methodType(int.class, int.class);
            STEP = new MutableCallSite(MethodHandles.lookup().findStatic(CallSites.class, "step", type)).dynamicInvoker();
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private static int step(int value) {
        return value * 3 + 1;
    }

    public CallSites() {
        super(826812559);
    }

    @Override
    int work(int seed) throws Throwable {
        int value = seed;
        for (int i = 0; i < 3000; i++) {
            value = (int) STEP.invokeExact(value) ^ i;
        }
        return value;
    }
}
