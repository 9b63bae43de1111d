package idioms;

import java.util.Map;
import java.util.Optional;

/** Chains Optional's methods over look-ups that may find nothing. */
public final class Optionals extends Idiom {
    private final Map<String, String> parents = Map.of(word(0), word(1), word(1), word(2), word(4), word(7));

    public Optionals() {
        super(14000);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 2000; i++) {
            sum += Optional.ofNullable(parents.get(word(i))).map(String::length).filter(n -> n > 3).orElse(seed);
        }
        return sum;
    }
}
