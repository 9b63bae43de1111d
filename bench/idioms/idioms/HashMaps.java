package idioms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts words and numbers in hash maps. */
public final class HashMaps extends Idiom {
    private final String[] words = prose(1000).split(" ");

    public HashMaps() {
        super(-1733047438);
    }

    @Override
    int work(int seed) {
        Map<String, Integer> counts = new HashMap<>();
        Map<Integer, List<String>> places = new HashMap<>();
        for (int i = 0; i < words.length; i++) {
            counts.merge(words[i], 1, Integer::sum);
            places.computeIfAbsent(i * seed % 301, key -> new ArrayList<>()).add(words[i]);
        }
        return mix(counts.hashCode(), places.getOrDefault(seed, List.of()).size() + places.size());
    }
}
