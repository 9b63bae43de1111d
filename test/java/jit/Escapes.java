// expect: compiled
// args: 6000
// stress-args: 60
/** Objects that compiled code does not allocate must be whole, distinct and locked when it is left. */
public class Escapes {
  static Object kept;
  static int trips;

  static final class All {
    boolean z; byte b; char c; short s; int i; long j; float f; double d; Object first, second;
  }

  static final class Pair {
    final int x;
    final long y;

    Pair(int x, long y) {
      this.x = x;
      this.y = y;
    }

    Pair plus(int n) {
      return new Pair(x + n, y * 3 + x);
    }
  }

  static final class Cursor {
    final int[] items;
    final String name;
    int at;

    Cursor(int[] items, String name) {
      this.items = items;
      this.name = name;
    }

    synchronized int next() {
      if (at == trips) Sum.add(Thread.holdsLock(this) ? 1 : 0);
      return items[at++ % items.length];
    }
  }

  /** True only near the end, when the code is compiled. */
  static boolean rare(int trip) {
    return trip == trips - 3;
  }

  static int garbage(int n) {
    // The recursion keeps this from being inlined.
    kept = new int[50];
    return n <= 0 ? 0 : garbage(n - 1) + garbage(n - 9) + 1;
  }

  static int everyType(int trip) {
    All all = new All();
    all.z = (trip & 1) == 0; all.b = (byte) trip; all.c = (char) -trip; all.s = (short) (trip * 77);
    all.j = trip * 0x100000001L; all.f = trip / 3f; all.d = trip / 7.0;
    all.first = new int[] {trip, 2};
    all.second = all.first;
    if (trip % 3 == 0) all.i = trip; else all.b++;
    if (rare(trip)) {
      kept = all;
      Sum.add(all.first == all.second ? ((int[]) all.first)[0] : -1);
      Sum.add(all.j); Sum.add(all.f); Sum.add(all.d);
    }
    return all.b + all.c + all.s + all.i + (all.z ? 1 : 0) + (int) (all.j >> 31);
  }

  static int acrossCalls(int trip, int[] items) {
    Cursor cursor = new Cursor(items.clone(), "n" + trip);
    int total = 0;
    for (int i = 0; i < 3; i++) total += cursor.next() + garbage(i + 2) + cursor.name.length();
    if (rare(trip)) {
      cursor.at = trips;
      total += cursor.next();
    }
    return total;
  }

  static int lockedTwice(int trip) {
    All all = new All();
    synchronized (all) {
      synchronized (all) {
        all.i = garbage(3);
        if (rare(trip)) all.notify();
      }
      if (rare(trip + 1)) Sum.add(Thread.holdsLock(all) ? 1 : 0);
    }
    return all.i;
  }

  static long carried(int trip, Pair start) {
    Pair pair = start;
    for (int i = 0; i < (trip & 3); i++) pair = pair.plus(i);
    if (rare(trip) || rare(trip + 1) || rare(trip + 3)) Sum.add(pair == start ? 1 : 0);
    return pair.x + pair.y;
  }

  static int orNull(int trip) {
    Pair pair = trip % 3 == 0 ? null : new Pair(trip, 1);
    if (trip > trips - 8) kept = pair;
    Sum.add(trip > trips - 8 && kept == null ? 1 : 0);
    return pair == null ? 0 : pair.x;
  }

  static int sameTwice(int trip) {
    Pair one = new Pair(trip, 2);
    Pair either = trip % 2 == 0 ? one : new Pair(1, 1);
    if (trip > trips - 4) Sum.add(one == either ? 1 : 0);
    return one.x + either.x;
  }

  static int boxes(int trip) {
    Integer total = 0;
    for (int i = 0; i < 4; i++) total += trip % 90;
    if (trip > trips - 95) Sum.add(total > 127 || total == Integer.valueOf(total.intValue()) ? total : -1);
    return total;
  }

  static int thrown(int trip, int[] items) {
    All all = new All();
    try {
      all.i = 1;
      all.first = "text";
      all.i += items[rare(trip) ? 99 : 0];
      all.i += fails(trip);
    } catch (RuntimeException e) {
      return all.i * 10 + ((String) all.first).length();
    }
    return all.i;
  }

  static int fails(int trip) {
    if (rare(trip + 1)) throw new IllegalStateException();
    return garbage(4);
  }

  static long deep(int n) {
    long[] own = {n, 5};
    return n == 0 ? 0 : deep(n - 1) + own[0] * own[1];
  }

  public static void main(String[] args) {
    trips = Integer.parseInt(args[0]);
    int[] items = {3, 1, 4};
    Pair start = new Pair(1, 2);
    for (int trip = 0; trip < trips; trip++) {
      Sum.add(everyType(trip) + acrossCalls(trip, items) + lockedTwice(trip) + orNull(trip) + sameTwice(trip));
      Sum.add(carried(trip, start) + boxes(trip) + thrown(trip, items) + deep(rare(trip) ? trips : 2));
    }
    Sum.print("sum");
  }
}
