package idioms;

/** Catches the failures of bounds checks, null checks, casts and divisions in the same method. */
public final class CaughtChecks extends Idiom {
    private final int[] cells = {3, 1, 4, 1, 5, 9, 0};
    private final Object[] things = {"one", null, "three", 4};

    public CaughtChecks() {
        super(1939257338);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (int i = 0; i < 200; i++) {
            try {
                sum += 1000 / cells[i & 7];
            } catch (ArrayIndexOutOfBoundsException | ArithmeticException e) {
                sum ^= i;
            }
            try {
                sum += ((String) things[i & 3]).length();
            } catch (NullPointerException | ClassCastException e) {
                sum *= 3;
            }
        }
        return sum;
    }
}
