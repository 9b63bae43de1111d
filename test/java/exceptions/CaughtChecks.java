// expect: compiled
// args: 6000
// stress-args: 80
/** Checks that fail all the time, under handlers that ignore the exception, use it, or do not match. */
public class CaughtChecks {
  static final int[][] ROWS = {{3, 0, 4}, null, {}, {1}};
  static final Object[] THINGS = {"one", null, 4, "three"};

  static int ignored(int i) {
    try {
      return 1000 / ROWS[i & 3][i % 3];
    } catch (ArrayIndexOutOfBoundsException | ArithmeticException e) {
      return -1;
    } catch (NullPointerException e) {
      return -2;
    }
  }

  static int used(int i) {
    int before = i * 3;
    try {
      Object[] strings = new String[1];
      before += ROWS[0][i & 3];
      strings[0] = THINGS[i / 4 & 3];
      return (int) (7L / (i % 5));
    } catch (RuntimeException e) {
      return before + e.getMessage().hashCode() + e.getStackTrace()[0].getLineNumber();
    }
  }

  static int length(Object thing) {
    return ((CharSequence) thing).length();
  }

  static synchronized int locked(int i) {
    return ROWS[3][i & 1];
  }

  static int inCallee(int i) {
    int total = 0;
    try {
      total += length(THINGS[i & 3]);
      total += locked(i / 4);
    } catch (ClassCastException e) {
      total += 100;
    } catch (ArrayIndexOutOfBoundsException e) {
      total += Thread.holdsLock(CaughtChecks.class) ? 1000 : 2000;
    } finally {
      Sum.add(total);
    }
    return total;
  }

  static int endsLoop(int[] row) {
    int total = 0;
    try {
      for (int i = 0; ; i++) total += row[i];
    } catch (ArrayIndexOutOfBoundsException e) {
      return total;
    }
  }

  public static void main(String[] args) {
    for (int i = 0; i < Integer.parseInt(args[0]); i++) {
      Sum.add(ignored(i) + used(i) + endsLoop(ROWS[0]));
      try {
        Sum.add(inCallee(i));
      } catch (NullPointerException e) {
        Sum.add(i);
      }
    }
    Sum.print("sum");
  }
}
