// cortado: -Xmx4m
// expect: compiled collections
// stress-args: 100
import java.util.Arrays;

/** Old objects get the only references to young ones by every kind of store, and long chains survive marking. */
public class Graphs {
    static final class Node implements Cloneable {
        Node left, right;
        long id;
        byte[] payload;

        Node(long id) {
            this.id = id;
            payload = new byte[(int) (id % 37)];
            Arrays.fill(payload, (byte) id);
        }

        Node copy() {
            try { return (Node) clone(); } catch (CloneNotSupportedException e) { throw new Error(e); }
        }
    }

    static Node global;
    static int seed = 1;

    static int next(int bound) { seed = seed * 1103515245 + 12345; return (seed >>> 8) % bound; }

    static void visit(Node node, int depth) {
        if (node == null || depth == 0) return;
        Sum.add(node.id + node.payload.length + (node.payload.length > 0 ? node.payload[node.payload.length - 1] : 0));
        visit(node.left, depth - 1);
        visit(node.right, depth - 1);
    }

    static void mutate(Node[] old, int steps) {
        for (int step = 0; step < steps; step++) {
            int at = next(old.length - 2);
            Node young = new Node(step);
            switch (next(7)) {
                case 0 -> old[at] = young;
                case 1 -> old[at].left = young;
                case 2 -> { young.left = young; old[at].right = young; }
                case 3 -> System.arraycopy(new Node[] {young, new Node(step + 1)}, 0, old, at, 2);
                case 4 -> { old[at].left = young; old[at + 1] = old[at].copy(); }
                case 5 -> Arrays.fill(old, at, at + 2, young);
                default -> { visit(global, 1); global = young; }
            }
        }
    }

    public static void main(String[] args) {
        int steps = args.length > 0 ? Integer.parseInt(args[0]) : 40000;
        Node[] old = new Node[steps / 10];
        for (int i = 0; i < old.length; i++) old[i] = new Node(i);
        System.gc();
        for (int round = 0; round < 3; round++) {
            mutate(old, steps);
            old = old.clone();
            for (Node node : old) visit(node, 3);
            Sum.print("round " + round);
        }
        old = null;
        Object[] chain = null;
        for (int i = 0; i < steps * 2; i++) chain = new Object[] {chain};
        System.gc();
        int length = 0;
        for (; chain != null; chain = (Object[]) chain[0]) length++;
        System.out.println("chain of " + length);
        for (int i = 0; i < 12; i++) {
            long[] fresh = new long[steps * 3];
            for (long element : fresh) if (element != 0) throw new AssertionError("not cleared");
            Arrays.fill(fresh, -1);
        }
    }
}
