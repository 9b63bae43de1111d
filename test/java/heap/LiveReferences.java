// cortado: -Xmx1m
// expect: compiled collections
// stress-args: 5
/** References in locals, on operand stacks and in flight must follow their objects when the collector moves them. */
public class LiveReferences {
    static class Cell {
        final int value;
        Object link;
        Cell(int value) { this(churn(), value, churn()); }
        Cell(int before, int value, int after) { this.value = value + before + after; }
        int plus(Cell other, int zero) { return value + churn() + other.value + zero; }
        synchronized int locked() { return churn() + value; }
    }

    static class Carrier extends RuntimeException {
        final Cell cell;
        Carrier(Cell cell) { this.cell = cell; }
    }

    static class Lazy { static final int ZERO = collect(); }

    static Object garbage;
    static Cell root;

    static int churn() { garbage = new byte[300]; return 0; }

    static int collect() { churn(); System.gc(); return 0; }

    static int pending(Cell a, long gap, Cell b, int zero, Cell c) { return a.value * 100 + b.value * 10 + c.value + (int) gap; }

    static void operands(int n) {
        Sum.add(pending(new Cell(n), 1, new Cell(2), churn(), new Cell(3)));
        Sum.add(new Cell(n).plus(new Cell(4), churn()));
        Cell holder = new Cell(5);
        holder.link = new Cell(n);
        Cell[] cells = {new Cell(6), holder, new Cell(7)};
        cells[churn()] = cells[2 + churn()] = new Cell(8);
        Cell[][] grid = new Cell[3][20];
        grid[2][19] = holder;
        Sum.add(((Cell) cells[1].link).value + cells.clone()[0].value + grid[2][19].value);
        // A class initialiser and a first use of a string constant can collect too.
        if (n % 1500 == 4) Sum.add(pending(holder, Lazy.ZERO, cells[0], "first use".length(), holder));
    }

    /** Values that look like addresses must not be changed, and a slot's type differs between paths. */
    static void slots(int n) {
        Cell kept = new Cell(n), maybe = n % 2 == 0 ? null : new Cell(9);
        if (n % 3 == 0) { Cell a = new Cell(1), b = new Cell(2); churn(); Sum.add(a.value + b.value); }
        else if (n % 3 == 1) { long l = 0x0100000801000010L + n * 8; churn(); Sum.add(l); }
        else { int i = 0x01000000 + n * 8; float f = n; churn(); Sum.add(i + f); }
        Cell previous = kept;
        for (int i = 0; i < 3; i++) { Cell next = new Cell(i); next.link = previous; previous = next; }
        for (; previous != null; previous = (Cell) previous.link) Sum.add(previous.value + churn());
        Sum.add(maybe == null ? kept.value : maybe.value);
    }

    static void handlers(int n) {
        Cell onlyInHandler = new Cell(n);
        try {
            try { throw new Carrier(new Cell(11)); } finally { churn(); }
        } catch (Carrier e) {
            Sum.add(churn() + e.cell.value + onlyInHandler.value);
        }
        Cell acrossVmException = new Cell(12);
        try { Sum.add(n / churn()); } catch (ArithmeticException e) { Sum.add(acrossVmException.value); }
    }

    static void locksAndClosures(int n) {
        Cell lock = new Cell(n);
        synchronized (lock) { churn(); lock.notify(); Sum.add(lock.locked() + new Cell(13).locked()); }
        java.util.function.IntSupplier closure = () -> churn() + lock.value;
        root = new Cell(14);
        Sum.add("n" + closure.getAsInt() + new StringBuilder("b") + churn() + root.value);
    }

    static Cell recursive(int depth) {
        Cell mine = new Cell(depth);
        if (depth > 0) mine.link = recursive(depth - 1);
        Sum.add(mine.value);
        return mine;
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
        for (int n = 0; n < rounds; n++) operands(n);
        Sum.print("operands");
        for (int n = 0; n < rounds; n++) slots(n);
        Sum.print("slots");
        for (int n = 0; n < rounds; n++) handlers(n);
        Sum.print("handlers");
        for (int n = 0; n < rounds; n++) locksAndClosures(n);
        Sum.print("locks and closures");
        for (int n = 0; n < rounds; n++) Sum.add(recursive(n % 9).link == null);
        Sum.print("recursion");
    }
}
