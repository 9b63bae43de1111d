package p000000000;

import fuzz.Probe;
import java.util.function.Function;
import java.util.function.Supplier;

/** Specimens with call sites that the VM links. */
final class Modern {
    public static class Lambdas implements Runnable {
        interface Step {
            long apply(long value, int round);

            default Step twice() {
                return (value, round) -> apply(apply(value, round), round + 1);
            }

            static long negate(long value, int round) {
                return round - value;
            }
        }

        private double bias = 2.5;

        public void run() {
            int[] table = {4, 5, 6};
            String word = "step";
            float weight = 1.5f;
            Step[] steps = {Step::negate, (value, round) -> (long) (value * weight + bias) + table[round] + word.length()};
            for (Step step : steps) Probe.add(step.twice().apply(7, 1));
            Function<String, Integer> length = String::length;
            Supplier<StringBuilder> fresh = StringBuilder::new;
            Probe.add(length.apply(fresh.get().append(word).toString()).intValue());
            Probe.add(word + weight + '/' + table[1] + bias + 9L + true);
        }
    }

    public static class Records implements Runnable {
        sealed interface Item permits Pair, Colour {}

        record Pair(long number, String text, double share) implements Item {}

        enum Colour implements Item {
            RED,
            GREEN
        }

        public void run() {
            Item[] items = {new Pair(1, "one", 0.5), Colour.GREEN, new Pair(1, "two", 0.5)};
            for (Item item : items) {
                if (item instanceof Pair pair) {
                    Probe.add(pair.toString());
                    Probe.add(pair.equals(items[0]) ? pair.hashCode() : pair.number());
                    switch (pair.text()) {
                        case "one" -> Probe.add(pair.share());
                        default -> Probe.add(Pair.class);
                    }
                } else {
                    Probe.add(switch ((Colour) item) {
                        case RED -> "red";
                        case GREEN -> item.toString();
                    });
                }
            }
        }
    }
}
