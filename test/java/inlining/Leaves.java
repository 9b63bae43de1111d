// expect: compiled
// stress-args: 40

/** Short callees that the micro tier copies in, and the values that it holds in Wasm locals around them. */
public class Leaves {
  static class Shape {
    int side = 3;
    float scale = 1.5f;
    Shape next;

    int area(int factor) { return side * factor; }
    Shape next() { return next; }
    float scale() { return scale; }
  }

  static class Square extends Shape {
    @Override int area(int factor) { return factor < 0 ? -side : side * side; }
  }

  /** No leaf, so the call takes the detour, and objects may move meanwhile. */
  static class Heavy extends Shape {
    @Override int area(int factor) { return new int[factor & 7].length; }
    @Override Shape next() { return new Square(); }
  }

  static int overwrites(int a, int b) { a += b; b = a * 2; return a ^ b; }
  static long wide(long a, int b, double c) { long d = a << b; return c > 2 ? d : d + (long) c; }
  static int pick(int key) { switch (key & 3) { case 0: return 5; case 1: return key; default: return -key; } }
  static int element(int[] cells, int at) { return cells[at]; }
  static int nested(int[] cells, int at) { return 100 / element(cells, at); }
  static int sideOf(Shape shape) { return shape.side; }

  static long arithmetic(int n) {
    int same;
    return n + overwrites(same = n * 3, same) + same + wide(n, n & 7, n * 0.25) + pick(n) + (n > 4 ? pick(n + 1) : 2);
  }

  static int total(Shape first, Shape second, int n) {
    Shape held = new Shape();
    int sum = n + 1;
    held.side = n;
    sum += weigh(held, first.area(n - 9), second, second.area(sum));
    Shape after = (n & 1) == 0 ? first.next() : held;
    return sum + held.side + (after == null ? 0 : after.side) + (int) (first.scale() * n);
  }

  static int weigh(Shape a, int b, Shape c, int d) { return a.side + b * 3 + c.side * 5 + d * 7; }

  /** One slot holds a reference, an int and half of a long in turn. */
  static long reuses(int n) {
    long sum = 0;
    for (int i = 0; i < n; i++) {
      { int[] cells = {i}; sum += new int[i & 3].length + cells[0]; }
      { int twice = 2 * i; sum += new int[1].length + twice; }
      { long big = (long) i << 33; sum += new int[2].length + big; }
    }
    return sum;
  }

  static int fails(int[] cells, int at, Shape shape) { return nested(cells, at) + sideOf(shape); }

  static String failure(int[] cells, int at, Shape shape) {
    int before = at * 2;
    try {
      before++;
      return "gives " + fails(cells, at, shape);
    } catch (RuntimeException e) {
      StringBuilder text = new StringBuilder(e.getClass().getName()).append(' ').append(before);
      for (StackTraceElement each : e.getStackTrace()) text.append(' ').append(each.getMethodName()).append(each.getLineNumber());
      return text.toString();
    }
  }

  public static void main(String[] args) {
    int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
    Shape[] shapes = {new Shape(), new Square(), new Heavy()};
    int[] cells = {4, 0};
    // A leaf is copied in only once it has run.
    long sum = overwrites(1, 2) + wide(1, 2, 3) + pick(1) + nested(cells, 0) + sideOf(shapes[0]);
    sum += shapes[0].area(1) + shapes[1].area(1) + weigh(shapes[0], 1, shapes[1], 2);
    for (int n = 0; n < rounds; n++) {
      int kinds = 1 + 3 * n / rounds;
      sum = sum * 31 + arithmetic(n) + total(shapes[n % kinds], shapes[n / 2 % kinds], n) + reuses(n & 3);
      sum += fails(cells, 0, shapes[0]);
    }
    System.out.println(sum);
    System.out.println(failure(cells, 0, shapes[1]));
    System.out.println(failure(cells, 1, shapes[1]));
    System.out.println(failure(cells, 2, shapes[1]));
    System.out.println(failure(null, 0, shapes[1]));
    System.out.println(failure(cells, 0, null));
  }
}
