package idioms;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/** Steps, formats and parses dates with java.time. */
public final class Dates extends Idiom {
    public Dates() {
        super(2145852471);
    }

    @Override
    int work(int seed) {
        LocalDateTime time = LocalDateTime.of(2020, 1, seed, 12, 30);
        int sum = 0;
        for (int i = 0; i < 50; i++) {
            time = time.plusDays(17).plusMinutes(i);
            String text = time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
            sum = mix(sum, LocalDateTime.parse(text).getDayOfWeek().getValue() + text.hashCode());
        }
        return sum;
    }
}
