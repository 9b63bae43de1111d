package idioms;

/** Allocates and fills small arrays of two and three dimensions. */
public final class Grids extends Idiom {
    public Grids() {
        super(263060681);
    }

    @Override
    int work(int seed) {
        int sum = 0;
        for (int i = 0; i < 200; i++) {
            int[][] grid = new int[4][seed];
            double[][][] cube = new double[2][3][4];
            grid[i & 3][i % seed] = i;
            cube[i & 1][i % 3][i & 3] = i;
            sum = mix(sum, grid[1][1] + (int) cube[1][1][1]);
        }
        return sum;
    }
}
