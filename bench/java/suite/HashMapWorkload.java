package suite;

import java.util.HashMap;
import java.util.Map;

/** Counts, looks up and removes boxed and string keys, in the JVM's own java.util.HashMap. */
final class HashMapWorkload extends Workload {
    private static final int KEYS = 512;

    private final String[] names = new String[64];

    HashMapWorkload() {
        super(828021731);
        for (int i = 0; i < names.length; i++) {
            names[i] = "name" + i;
        }
    }

    @Override
    protected int run(int seed) {
        Map<Integer, Integer> counts = new HashMap<>();
        Map<String, Integer> latest = new HashMap<>();
        int random = seed;
        for (int i = 0; i < 400; i++) {
            random = nextRandom(random);
            Integer key = (random >>> 16) % KEYS * 37;
            Integer count = counts.get(key);
            counts.put(key, count == null ? 1 : count + 1);
            latest.put(names[random >>> 26], key);
        }
        int checksum = mix(counts.size(), latest.size());
        for (String name : names) {
            Integer key = latest.get(name);
            if (key != null && counts.containsKey(key)) {
                checksum = mix(checksum, counts.remove(key).intValue());
            }
        }
        // A sum, because the order of iteration is the library's choice.
        for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
            checksum += entry.getKey() * entry.getValue();
        }
        return checksum;
    }
}
