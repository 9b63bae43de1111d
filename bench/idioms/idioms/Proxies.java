package idioms;

import java.lang.reflect.Proxy;
import java.util.function.IntBinaryOperator;

/** Calls an interface through a dynamic proxy that forwards to a real object. */
public final class Proxies extends Idiom {
    private final IntBinaryOperator real = (a, b) -> a * 5 + b;
    private final IntBinaryOperator proxy = (IntBinaryOperator) Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {IntBinaryOperator.class},
            (self, method, args) -> method.invoke(real, args));

    public Proxies() {
        super(1790730847);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 2000; i++) {
            sum = proxy.applyAsInt(sum, i);
        }
        return sum;
    }
}
