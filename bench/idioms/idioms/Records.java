package idioms;

import java.util.HashSet;
import java.util.Set;

/** Uses the equals, hashCode and toString that records are given. */
public final class Records extends Idiom {
    private record Point(int x, int y) {}

    private record Label(String text, Point at) {}

    public Records() {
        super(-104559316);
    }

    @Override
    int work(int seed) {
        Set<Label> labels = new HashSet<>();
        int sum = 0;
        for (int i = 0; i < 1000; i++) {
            Label label = new Label(word(i), new Point(i % seed, i % 5));
            sum += labels.add(label) ? 1 : 2;
            if (i % 20 == 0) {
                sum = mix(sum, label.toString().hashCode());
            }
        }
        return sum;
    }
}
