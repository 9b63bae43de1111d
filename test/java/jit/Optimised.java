// expect: compiled osr
// args: 60000
// stress-args: 40
/** Gives each optimisation something to do. test/jit/options.test.ts runs it with each one off. */
public class Optimised {
  static final int SCALE = Integer.parseInt("3");
  static final int[] TABLE = new int[64];
  static final int[][] ROWS = new int[2][5];

  abstract static class Shape {
    int size = 2;
    Shape next;

    abstract int area();

    int size() {
      return size;
    }
  }

  static class Square extends Shape {
    int area() {
      return size * size;
    }
  }

  static class Line extends Shape {
    int area() {
      return size;
    }
  }

  static class Late extends Square {
    int size() {
      return 7;
    }
  }

  public static void main(String[] args) throws Exception {
    int trips = Integer.parseInt(args[0]);
    Shape[] shapes = { new Square(), new Line() };
    for (int trip = 0; trip < trips; trip++) {
      // This breaks what the code in the running frames assumed about `size`.
      if (trip == trips / 4 * 3) shapes[0] = (Shape) Class.forName("Optimised$Late").newInstance();
      Sum.add(measure(shapes[trip & 1], trip) + scan(TABLE, trip) + depth(trip & 3));
      Sum.add(Thread.holdsLock(shapes) ? 1 : 0);
      Sum.add(locked(trip) + caught(TABLE, trip & 127) + evens(ROWS, trip & 1));
      if (trip < 3) Sum.add(rarelyCalls(trips, trip == 0));
      if (trip > trips / 2) Sum.add(polynomial(trip));
    }
    Sum.print("sum");
  }

  static int measure(Shape shape, int trip) {
    if (trip < 0) throw new IllegalArgumentException();
    Square made = new Square();
    made.next = shape;
    Object same = made;
    int total = ((Shape) same).size + shape.size * shape.size + shape.area() + shape.size();
    return isOdd(trip) ? total * SCALE : Math.abs(total - trip);
  }

  static int locked(int trip) {
    Square own = new Square();
    synchronized (own) {
      boolean isLow = (trip & 4) == 0;
      return isLow != isOdd(trip) ? own.size + trip : 0;
    }
  }

  static int caught(int[] table, int index) {
    try {
      return table[index];
    } catch (ArrayIndexOutOfBoundsException e) {
      return -1;
    }
  }

  static boolean isOdd(int value) {
    return value % 2 != 0;
  }

  static int scan(int[] table, int trip) {
    int total = 0;
    for (int i = 0; i < 8; i++) total += table[i] += trip * 7 + table.length;
    for (int value : table) total ^= value;
    if ((trip & 63) == 0) total *= 3;
    boolean isOdd = (trip & 1) != 0;
    for (int i = 0; i < 40; i += 2) if (isOdd) table[i]--;
    return total;
  }

  static int evens(int[][] rows, int row) {
    int total = 0;
    for (int i = 1; i < 6; i++) if ((TABLE[i] & 1) == 0) total += rows[row][i - 1] += i;
    return total;
  }

  static int depth(int n) {
    return n == 0 ? 1 : depth(n - 1) + depth(n - 1);
  }

  /** Its loop is hot long before its callee is. */
  static int rarelyCalls(int trips, boolean isFirst) {
    int total = 0;
    for (int i = 0; i < trips; i++) total += i % 256 == 0 || !isFirst ? polynomial(i) : i;
    return total;
  }

  static int polynomial(int x) {
    int a = x * 3 + 1, b = a * x + 5, c = b * x + 7, d = c * x + 11, e = d * x + 13;
    return (a ^ b) + (b ^ c) + (c ^ d) + (d ^ e) + (e ^ a);
  }
}
