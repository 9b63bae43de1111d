package idioms;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Filters, maps, groups and joins a list with streams of objects. */
public final class Streams extends Idiom {
    private record Sale(String product, int quantity) {}

    private final List<Sale> sales = IntStream.range(0, 400).mapToObj(i -> new Sale(word(i), i * 7 % 23)).toList();

    public Streams() {
        super(-665520659);
    }

    @Override
    int work(int seed) {
        Map<String, Integer> totals = sales.stream()
                .filter(sale -> sale.quantity() > seed)
                .collect(Collectors.groupingBy(Sale::product, TreeMap::new, Collectors.summingInt(Sale::quantity)));
        String names = sales.stream().map(Sale::product).distinct().sorted().collect(Collectors.joining(","));
        long many = sales.stream().flatMap(sale -> Stream.of(sale, sale)).filter(sale -> sale.quantity() > 10).count();
        return mix(mix(totals.hashCode(), names.hashCode()), (int) many);
    }
}
