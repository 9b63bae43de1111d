package suite;

/** Builds binary trees. Most die young; some are grafted on to a forest that outlives many collections. */
final class TreesWorkload extends Workload {
    private static final int DEPTH = 8;

    private final Node[] forest = new Node[64];
    private int oldest;

    private static final class Node {
        final Node left;
        final Node right;
        final int value;

        Node(Node left, Node right, int value) {
            this.left = left;
            this.right = right;
            this.value = value;
        }

        int digest() {
            return left == null ? value : left.digest() * 3 + right.digest() + value;
        }
    }

    TreesWorkload() {
        super(1135873349);
    }

    @Override
    protected int run(int seed) {
        Node kept = build(DEPTH, seed);
        // The tree it replaces was built in the same way, so it must have survived with the same contents.
        Node survivor = forest[oldest] == null ? kept : forest[oldest];
        forest[oldest] = kept;
        oldest = (oldest + 1) % forest.length;
        int checksum = survivor.digest();
        for (int depth = 2; depth <= DEPTH; depth += 2) {
            for (int i = 0; i < 1 << (DEPTH - depth); i++) {
                checksum = mix(checksum, build(depth, checksum).digest());
            }
        }
        return checksum;
    }

    private static Node build(int depth, int value) {
        if (depth == 0) {
            return new Node(null, null, value);
        }
        return new Node(build(depth - 1, value * 2), build(depth - 1, value * 2 + 1), value);
    }
}
