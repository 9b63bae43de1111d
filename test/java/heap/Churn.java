// cortado: -Xmx256k
// args: 300
// stress-args: 2
// expect: collections
/** Allocates in proportion to its argument, while keeping the same amount alive. */
public class Churn {
    record Tree(Tree left, Tree right) {
        static Tree of(int depth) { return depth == 0 ? null : new Tree(of(depth - 1), of(depth - 1)); }

        int size() { return left == null ? 1 : 1 + left.size() + right.size(); }
    }

    public static void main(String[] args) {
        Tree[] recent = new Tree[8];
        long nodes = 0;
        for (int i = Integer.parseInt(args[0]); i > 0; i--) {
            if (recent[i % 8] != null) nodes += recent[i % 8].size();
            recent[i % 8] = Tree.of(8);
            nodes += recent[i % 8].left().size();
        }
        System.out.println(nodes);
    }
}
