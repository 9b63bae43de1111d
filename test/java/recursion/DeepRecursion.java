// options: -Xss64m
// expect: compiled
// stress-args: 200
/** Recursion goes far deeper than the host's own stack allows, and every frame keeps its values. */
public class DeepRecursion {
    interface Walker { long walk(int depth); }

    static final class Node {
        final Node next;
        final int depth;

        Node(int depth) { this.depth = depth; next = depth == 0 ? null : new Node(depth - 1); }

        synchronized long sum() { return depth + (next == null ? 0 : next.sum()); }
    }

    static Walker walker;
    static int unwound;

    static long plain(int depth) { return depth == 0 ? 0 : depth + plain(depth - 1); }

    static double mixed(int depth, long l, double d) {
        int[] kept = {depth};
        if (depth == 0) System.gc();
        return depth == 0 ? d : l + mixed(depth - 1, l + 3, d + 0.5) - d + kept[0];
    }

    static void throwing(int depth) {
        try {
            if (depth == 0) throw new IllegalStateException("bottom");
            throwing(depth - 1);
        } finally {
            unwound++;
        }
    }

    static int sleeping(int depth) throws InterruptedException {
        if (depth == 0) Thread.sleep(1);
        return depth == 0 ? 0 : sleeping(depth - 1) + 1;
    }

    public static void main(String[] args) throws InterruptedException {
        int depth = args.length > 0 ? Integer.parseInt(args[0]) : 50000;
        for (int round = 0; round < 2; round++) {
            System.out.println(plain(depth) + " " + (long) mixed(depth, 1L << 33, 0) + " " + new Node(depth).sum());
            walker = n -> n == 0 ? 1 : walker.walk(n - 1) * 3 + n;
            System.out.println(walker.walk(depth) + " " + sleeping(depth));
            try { throwing(depth); } catch (IllegalStateException e) { System.out.println(e.getMessage() + unwound); }
        }
        Thread other = new Thread(() -> System.out.println(plain(depth)));
        other.start();
        other.join();
    }
}
