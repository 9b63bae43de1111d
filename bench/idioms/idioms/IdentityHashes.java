package idioms;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Keeps fresh objects in maps that use their identity hashes. */
public final class IdentityHashes extends Idiom {
    public IdentityHashes() {
        super(-1068537938);
    }

    @Override
    int work(int seed) {
        Map<Object, Integer> byIdentity = new IdentityHashMap<>();
        Set<Object> seen = new HashSet<>();
        Object[] keys = new Object[500];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = new Object();
            byIdentity.put(keys[i], i + seed);
            seen.add(keys[i]);
        }
        int sum = seen.size();
        for (Object key : keys) {
            sum = mix(sum, byIdentity.get(key));
        }
        return sum;
    }
}
