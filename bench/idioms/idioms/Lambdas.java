package idioms;

import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Makes, composes and calls lambdas that capture values. */
public final class Lambdas extends Idiom {
    private static int twice(IntUnaryOperator operator, int value) {
        return operator.applyAsInt(operator.applyAsInt(value));
    }

    public Lambdas() {
        super(1716640231);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 2000; i++) {
            int step = i;
            sum = twice(value -> value * 3 + step, sum);
            Function<String, Integer> length = String::length;
            sum += length.andThen(n -> n + step).apply(word(i));
        }
        return sum;
    }
}
