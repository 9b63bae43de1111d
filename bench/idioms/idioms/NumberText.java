package idioms;

/** Prints numbers and parses them again. */
public final class NumberText extends Idiom {
    public NumberText() {
        super(-41703427);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 200; i++) {
            sum += Integer.parseInt(Integer.toString(i * 7919 - seed));
            sum += (int) Long.parseLong(Long.toHexString(i * 0x1234567L), 16);
            sum = mix(sum, Double.parseDouble(Double.toString(i / 7.0)));
        }
        return sum;
    }
}
