package idioms;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Adds up prices with interest, rounded to the cent. */
public final class BigDecimals extends Idiom {
    private static final BigDecimal RATE = new BigDecimal("1.0375");

    public BigDecimals() {
        super(-338577149);
    }

    @Override
    int work(int seed) {
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < 500; i++) {
            BigDecimal price = BigDecimal.valueOf(i * 131L + seed, 2).multiply(RATE).setScale(2, RoundingMode.HALF_EVEN);
            total = total.add(price.divide(BigDecimal.valueOf(3), MathContext.DECIMAL64));
        }
        return total.toPlainString().hashCode();
    }
}
