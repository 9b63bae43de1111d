package idioms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Walks short lists, sets and maps with for-each loops. */
public final class Iterators extends Idiom {
    private final List<String> list = new ArrayList<>(List.of(word(0), word(1), word(2), word(3), word(4)));
    private final Set<String> set = new LinkedHashSet<>(list);
    private final Map<String, Integer> map = new HashMap<>(Map.of("a", 1, "b", 2, "c", 3, "d", 4));

    public Iterators() {
        super(809239);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 400; i++) {
            for (String word : list) {
                sum += word.length();
            }
            for (String word : set) {
                sum ^= word.charAt(0);
            }
            for (Map.Entry<String, Integer> entry : map.entrySet()) {
                sum += entry.getValue() * i;
            }
        }
        return sum;
    }
}
