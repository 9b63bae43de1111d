package idioms;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sums and searches ranges with streams of numbers, long and short. */
public final class PrimitiveStreams extends Idiom {
    public PrimitiveStreams() {
        super(984834560);
    }

    @Override
    int work(int seed) {
        int sum = IntStream.range(0, 3000).filter(i -> i % 3 != 0).map(i -> i * seed).sum();
        sum = mix(sum, (int) LongStream.rangeClosed(1, 1000).map(i -> i * i).reduce(0, Long::sum));
        for (int n = 2; n < 100; n++) {
            int candidate = n;
            sum += IntStream.range(2, candidate).noneMatch(d -> candidate % d == 0) ? candidate : 0;
        }
        return sum;
    }
}
