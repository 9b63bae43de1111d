package suite;

/** Generates sequences and sorts them: nested loops over arrays. */
final class LoopWorkload extends Workload {
    private final int[] values = new int[200];

    LoopWorkload() {
        super(602746175);
    }

    @Override
    protected int run(int seed) {
        fillWithSums(seed);
        bubbleSort();
        int checksum = digest(0);
        fillWithSums(checksum);
        insertionSort();
        return digest(checksum);
    }

    /** Fibonacci's rule, kept to 16 bits so that the sequence is out of order. */
    private void fillWithSums(int start) {
        values[0] = start & 0xffff;
        values[1] = 1;
        for (int i = 2; i < values.length; i++) {
            values[i] = (values[i - 1] + values[i - 2]) & 0xffff;
        }
    }

    private void bubbleSort() {
        for (int end = values.length - 1; end > 0; end--) {
            for (int i = 0; i < end; i++) {
                if (values[i] > values[i + 1]) {
                    int larger = values[i];
                    values[i] = values[i + 1];
                    values[i + 1] = larger;
                }
            }
        }
    }

    private void insertionSort() {
        for (int i = 1; i < values.length; i++) {
            int value = values[i];
            int hole = i;
            while (hole > 0 && values[hole - 1] > value) {
                values[hole] = values[hole - 1];
                hole--;
            }
            values[hole] = value;
        }
    }

    private int digest(int checksum) {
        for (int i = 0; i < values.length; i++) {
            checksum = mix(checksum, values[i]);
        }
        return checksum;
    }
}
