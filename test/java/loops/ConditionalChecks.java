// expect: compiled
// args: 3000
// stress-args: 12
/** Loops whose checks only some trips make. In the last rounds the branch is all that keeps a check from failing, or not even that. */
public class ConditionalChecks {
  static int table(int[][] rows, int row, byte[] wanted) {
    int total = 0;
    for (int j = 0; j < wanted.length; j++) {
      if (wanted[j] > 0) total += rows[row][j] = rows[row - 1][j - 1] + 1;
      else if (wanted[j] < 0) total ^= rows[row][j + 1];
    }
    return total;
  }

  static int fields(Object object, int divisor, byte[] wanted) {
    int total = 0;
    for (byte each : wanted) if (each > 0) total += ((String) object).length() + 1000 / divisor;
    return total;
  }

  public static void main(String[] args) {
    int rounds = Integer.parseInt(args[0]);
    byte[] some = new byte[30], none = new byte[30], edges = new byte[32];
    for (int j = 1; j < some.length; j++) some[j] = (byte) (j % 3 - 1);
    edges[0] = -1;
    edges[31] = 1;
    int[][] rows = {new int[32], new int[32], null, new int[7]};
    Object[] objects = {"text", null, rows};
    for (int round = 0; round < rounds; round++) {
      boolean isLate = round > rounds * 2 / 3;
      byte[] wanted = !isLate || round % 7 == 0 ? some : round % 7 < 4 ? none : edges;
      try {
        Sum.add(table(rows, isLate ? round % 5 : 1, wanted));
        Sum.add(fields(objects[isLate ? round % 3 : 0], isLate ? round & 1 : 3, wanted));
      } catch (RuntimeException e) {
        Sum.add(e);
      }
      for (int cell : rows[1]) Sum.add(cell);
    }
    Sum.print("sum");
  }
}
