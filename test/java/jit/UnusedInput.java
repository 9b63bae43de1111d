// expect: compiled
// args: 20000
// stress-args: 50
/** An argument that is live at the head of a loop only for the sake of code that is folded away. */
public class UnusedInput {
  static int run(long unused, double alsoUnused) {
    int sum = 0;
    int never = 0;
    for (int i = 0; i < 3; i++) {
      if (never != 0) sum += (int) (unused + alsoUnused);
      sum += i;
    }
    return sum;
  }

  public static void main(String[] args) {
    for (int i = 0; i < Integer.parseInt(args[0]); i++) Sum.add(run(i, i));
    Sum.print("sum");
  }
}
