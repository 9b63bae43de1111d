package idioms;

/** Switches on strings and on enums. */
public final class Switches extends Idiom {
    private enum Size { SMALL, MEDIUM, LARGE }

    private static Size sizeOf(String word) {
        return switch (word) {
            case "fig", "pear", "plum", "lime" -> Size.SMALL;
            case "apple", "orange", "banana", "quince" -> Size.MEDIUM;
            default -> Size.LARGE;
        };
    }

    private final String[] words = prose(2000).split(" ");

    public Switches() {
        super(-322669550);
    }

    @Override
    int work(int seed) {
        int sum = seed;
        for (String word : words) {
            switch (sizeOf(word)) {
                case SMALL -> sum += 1;
                case MEDIUM -> sum *= 3;
                case LARGE -> sum ^= word.length();
            }
        }
        return sum;
    }
}
