package idioms;

import java.math.BigInteger;

/** Multiplies, divides and prints large integers. */
public final class BigIntegers extends Idiom {
    private static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(521).subtract(BigInteger.ONE);

    public BigIntegers() {
        super(-2000130147);
    }

    @Override
    int work(int seed) {
        BigInteger factorial = BigInteger.ONE;
        for (int i = 2; i <= 300; i++) {
            factorial = factorial.multiply(BigInteger.valueOf(i));
        }
        BigInteger power = factorial.add(BigInteger.valueOf(seed)).modPow(BigInteger.valueOf(0x7654321), MODULUS);
        return factorial.multiply(factorial.add(power)).divide(power).toString().hashCode();
    }
}
