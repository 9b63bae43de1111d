package suite;

/** Finds every way to place queens on a board so that none attacks another: backtracking through small methods. */
final class QueensWorkload extends Workload {
    private int size;
    private boolean[] columns;
    private boolean[] rising;
    private boolean[] falling;
    private int[] queens;
    private int checksum;

    QueensWorkload() {
        super(-1282530944);
    }

    @Override
    protected int run(int seed) {
        size = seed;
        columns = new boolean[size];
        rising = new boolean[2 * size];
        falling = new boolean[2 * size];
        queens = new int[size];
        checksum = 0;
        for (int pass = 0; pass < 2; pass++) {
            placeFrom(0);
        }
        return checksum;
    }

    private void placeFrom(int row) {
        if (row == size) {
            for (int column : queens) {
                checksum = mix(checksum, column);
            }
            return;
        }
        for (int column = 0; column < size; column++) {
            if (isSafe(row, column)) {
                queens[row] = column;
                setAttacked(row, column, true);
                placeFrom(row + 1);
                setAttacked(row, column, false);
            }
        }
    }

    boolean isSafe(int row, int column) {
        return !columns[column] && !rising[row + column] && !falling[row - column + size];
    }

    void setAttacked(int row, int column, boolean attacked) {
        columns[column] = attacked;
        rising[row + column] = attacked;
        falling[row - column + size] = attacked;
    }
}
