package suite;

/** Rotates a cloud of points in three dimensions. */
final class FloatWorkload extends Workload {
    private final double[][] points = new double[50][3];
    private final double[][] aboutX = new double[3][3];
    private final double[][] aboutZ = new double[3][3];
    private final double[][] rotation = new double[3][3];

    FloatWorkload() {
        super(290044021);
    }

    @Override
    protected int run(int seed) {
        int random = seed;
        for (double[] point : points) {
            for (int axis = 0; axis < 3; axis++) {
                random = nextRandom(random);
                point[axis] = (random >> 16) / 1024.0;
            }
        }
        for (int step = 1; step <= 40; step++) {
            setRotation(aboutX, 0, step / (seed * 10.0));
            setRotation(aboutZ, 2, seed / (step + 20.0));
            multiply(aboutX, aboutZ, rotation);
            for (double[] point : points) {
                rotate(point);
            }
        }
        int checksum = 0;
        for (double[] point : points) {
            checksum = mix(mix(mix(checksum, point[0]), point[1]), point[2]);
        }
        return checksum;
    }

    /** Takes the tangent of half the angle, because Math.sin may differ in its last bit from one JVM to another. */
    private static void setRotation(double[][] matrix, int axis, double tangent) {
        double cosine = (1 - tangent * tangent) / (1 + tangent * tangent);
        double sine = 2 * tangent / (1 + tangent * tangent);
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        matrix[axis][axis] = 1;
        matrix[u][u] = cosine;
        matrix[u][v] = -sine;
        matrix[v][u] = sine;
        matrix[v][v] = cosine;
    }

    private static void multiply(double[][] left, double[][] right, double[][] product) {
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double sum = 0;
                for (int k = 0; k < 3; k++) {
                    sum += left[row][k] * right[k][column];
                }
                product[row][column] = sum;
            }
        }
    }

    private void rotate(double[] point) {
        double x = point[0];
        double y = point[1];
        double z = point[2];
        for (int axis = 0; axis < 3; axis++) {
            double[] row = rotation[axis];
            point[axis] = row[0] * x + row[1] * y + row[2] * z;
        }
    }
}
