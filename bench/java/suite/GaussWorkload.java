package suite;

/** Solves a dense linear system by Gaussian elimination with partial pivoting. */
final class GaussWorkload extends Workload {
    private static final int SIZE = 40;

    /** Each row ends with its right-hand side. */
    private final double[][] rows = new double[SIZE][SIZE + 1];
    private final double[] solution = new double[SIZE];

    GaussWorkload() {
        super(1887350920);
    }

    @Override
    protected int run(int seed) {
        int random = seed;
        for (double[] row : rows) {
            for (int column = 0; column < row.length; column++) {
                random = nextRandom(random);
                row[column] = (random >> 12) / 4096.0;
            }
        }
        eliminate(rows);
        substitute(rows, solution);
        int checksum = 0;
        for (double value : solution) {
            checksum = mix(checksum, value);
        }
        return checksum;
    }

    private static void eliminate(double[][] rows) {
        for (int k = 0; k < rows.length; k++) {
            int largest = k;
            for (int i = k + 1; i < rows.length; i++) {
                if (Math.abs(rows[i][k]) > Math.abs(rows[largest][k])) {
                    largest = i;
                }
            }
            double[] pivot = rows[largest];
            rows[largest] = rows[k];
            rows[k] = pivot;
            for (int i = k + 1; i < rows.length; i++) {
                double[] row = rows[i];
                double factor = row[k] / pivot[k];
                for (int j = k; j < row.length; j++) {
                    row[j] -= factor * pivot[j];
                }
            }
        }
    }

    private static void substitute(double[][] rows, double[] solution) {
        for (int i = rows.length - 1; i >= 0; i--) {
            double[] row = rows[i];
            double rest = row[rows.length];
            for (int j = i + 1; j < rows.length; j++) {
                rest -= row[j] * solution[j];
            }
            solution[i] = rest / row[i];
        }
    }
}
