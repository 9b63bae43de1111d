/** A check that fails in the middle of a superinstruction leaves the stores before it done, and names its own line. */
public class FusedFailures {
    int value = 3;
    int[] values = {1, 2};
    FusedFailures next;

    static class Lazy {
        static int limit = announce();

        static int announce() {
            System.out.println("Lazy is initialised");
            return 4;
        }
    }

    static String walk(FusedFailures node, int index) {
        int first = -1;
        int second = -1;
        FusedFailures next = node;
        try {
            first = index;
            second = node
                .value;
            next = node.next;
            first = next
                .values
                [index];
            second = next
                .next
                .value;
            return first + " " + second;
        } catch (NullPointerException | ArrayIndexOutOfBoundsException e) {
            return first + " " + second + " " + (next == node) + " " + e.getClass() + " " + e.getStackTrace()[0];
        }
    }

    /** The conditional jumps into the middle of a sequence, and the class must wait until its field is read. */
    static int join(int a, int b) {
        if (a > 2 && b != Lazy.limit) return 0;
        return (a < b ? a : b) + a + 1;
    }

    public static void main(String[] args) {
        FusedFailures whole = new FusedFailures();
        whole.next = whole;
        FusedFailures pair = new FusedFailures();
        pair.next = new FusedFailures();
        for (FusedFailures node : new FusedFailures[] {whole, whole, null, pair, pair.next}) {
            for (int index = 0; index < 3; index++) System.out.println(walk(node, index));
        }
        for (int a = 0; a < 5; a++) System.out.println(join(a, 1) + " " + join(a, 4));
    }
}
