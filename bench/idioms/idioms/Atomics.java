package idioms;

import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Updates atomic counters, a concurrent map and a thread-local value. */
public final class Atomics extends Idiom {
    private static final ThreadLocal<int[]> LOCAL = ThreadLocal.withInitial(() -> new int[1]);

    public Atomics() {
        super(15491276);
    }

    @Override
    int work(int seed) {
        AtomicLong total = new AtomicLong(seed);
        ConcurrentMap<String, LongAdder> counts = new ConcurrentHashMap<>();
        Queue<String> queue = new ConcurrentLinkedQueue<>();
        LOCAL.get()[0] = 0;
        for (int i = 0; i < 1000; i++) {
            total.addAndGet(i);
            counts.computeIfAbsent(word(i), key -> new LongAdder()).increment();
            queue.add(word(i));
            LOCAL.get()[0] += queue.remove().length();
        }
        return mix(total.intValue(), counts.get(word(0)).intValue() + LOCAL.get()[0]);
    }
}
