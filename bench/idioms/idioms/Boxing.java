package idioms;

import java.util.ArrayList;
import java.util.List;

/** Counts and sums with boxed numbers. */
public final class Boxing extends Idiom {
    public Boxing() {
        super(1530245469);
    }

    @Override
    int work(int seed) {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            numbers.add(i * seed);
        }
        Long total = 0L;
        Double half = 0.0;
        for (Integer number : numbers) {
            total += number;
            half += number / 2.0;
        }
        return mix(total.hashCode(), half);
    }
}
