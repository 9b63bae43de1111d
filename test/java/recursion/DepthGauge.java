// driver: stack-size.test.ts
/** Prints how deep a recursion gets before the stack overflows. */
public class DepthGauge {
    static int depth;

    public static int takeDepth() {
        int reached = depth;
        depth = 0;
        return reached;
    }

    public static long descend(long value) {
        depth++;
        return descend(value + 1) + value;
    }

    public static void main(String[] args) {
        try {
            descend(0);
        } catch (StackOverflowError e) {
            System.out.println(depth);
        }
    }
}
