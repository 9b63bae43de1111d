package idioms;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.TreeMap;

/** Feeds a tree map, a priority queue and a deque. */
public final class OrderedCollections extends Idiom {
    public OrderedCollections() {
        super(-1277539873);
    }

    @Override
    int work(int seed) {
        TreeMap<Integer, String> tree = new TreeMap<>();
        PriorityQueue<Integer> heap = new PriorityQueue<>(Comparator.reverseOrder());
        Deque<Integer> recent = new ArrayDeque<>();
        int state = seed;
        for (int i = 0; i < 400; i++) {
            state = nextRandom(state);
            tree.put(state >>> 20, word(i));
            heap.add(state >>> 22);
            recent.addLast(i);
        }
        int sum = 0;
        while (!heap.isEmpty()) {
            Integer above = tree.ceilingKey(heap.poll());
            sum = mix(sum, above + recent.removeFirst());
        }
        return sum;
    }
}
