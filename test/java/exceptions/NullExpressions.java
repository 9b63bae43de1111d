// javac: -g:none
import java.util.function.Function;
import java.util.function.IntSupplier;

/** How a NullPointerException names an expression when the class has no names for its locals. */
public class NullExpressions {
    static NullExpressions[] empty = new NullExpressions[200];
    static boolean yes = true;
    NullExpressions next;
    int[] numbers;

    static void untouched(long first, NullExpressions p) { p.next = null; }
    static void storedBefore(NullExpressions p) { p = null; p.next = null; }
    static void storedAfter(NullExpressions p) { p.next = null; p = null; }
    static void storedOnOnePath(NullExpressions p) { if (yes) p = null; else yes = true; p.next = null; }
    static void storedLaterInLoop(NullExpressions p) { for (int i = 0; i < 2; i++) { p.next = null; p = new NullExpressions(); } }
    static void storedInEarlierLoop(NullExpressions p) { for (int i = 0; i < 2; i++) p = null; p.next = null; }
    static void storedBeforeHandler(NullExpressions p) { p = null; try { throw new Error(); } catch (Error e) { p.next = null; } }
    static void incremented(double first, int i) { i++; empty[i].next = null; }
    static void firstInstruction(int[] p) { do { p[0]++; p = null; } while (yes); }
    static StringBuilder noBuilder() { return null; }
    static int zero() { return 0; }
    static int unboxed(int i) { return i; }
    void takes(StringBuilder b, String[] s, Object o, Integer i, char[][] c) {}
    void ownField() { next.next.numbers = null; }

    static void show(Runnable action) {
        try { action.run(); System.out.println("returned"); } catch (NullPointerException e) { System.out.println(e.getMessage()); }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            show(() -> untouched(0, null));
            show(() -> storedBefore(null));
            show(() -> storedAfter(null));
            show(() -> storedOnOnePath(null));
            show(() -> storedLaterInLoop(null));
            show(() -> storedInEarlierLoop(null));
            show(() -> storedBeforeHandler(null));
            show(() -> incremented(0, -1));
            show(() -> firstInstruction(new int[1]));
            show(new NullExpressions()::ownField);
            show(() -> empty[zero()].takes(null, null, null, null, null));
            show(() -> empty[199].next = null);
            show(() -> empty[zero() * 2].next = empty[100].next);
            show(() -> empty[zero() * 2].next = null);
            show(() -> noBuilder().append(1L));
            show(() -> { var n = new NullExpressions(); n.next = n; n.next.next.next.next.next.next.numbers[0] = 1; });
            show(() -> { int length = new NullExpressions().numbers.length; });
            show(() -> (new NullExpressions[1])[0].next = null);
            show(() -> { var deep = new Object[1][1][1][1][1][1]; deep[0][0][0][0][0][0].hashCode(); });
            show(() -> { int[] i = {0}; empty[i[i[i[i[i[i[0]]]]]]].next = null; });
            show(() -> { long[] longs = null; longs[0] += 1; });
            show(() -> { boolean[] flags = null; flags[0] = true; });
            show(() -> { Object[] objects = null; objects.clone(); });
            show(() -> { Object o = null; o.getClass(); });
            show(() -> ((NullExpressions) null).next = null);
            show(() -> { NullExpressions a, b = null; (a = b).next = null; });
            // These arise in frames that traces do not show, or in no bytecode at all.
            show(() -> ((Function<Integer, Integer>) NullExpressions::unboxed).apply(null));
            show(() -> ((Function<String, String>) String::trim).apply(null));
            show(() -> { String none = null; IntSupplier unused = none::length; });
            show(() -> System.arraycopy(null, 0, empty, 0, 0));
            show(() -> { throw new NullPointerException() {}; });
        }
    }
}
