// expect: compiled
// args: 40000
// stress-args: 60
/** Calls whose targets are tested one by one, and which then meet null, a new target, and one that throws. */
public class ManyTargets {
  interface Step {
    long apply(long value);
  }

  abstract static class Term {
    abstract int value(int depth);

    int weight() {
      return 1;
    }
  }

  static class Leaf extends Term {
    int value(int depth) {
      return depth;
    }
  }

  static class Twig extends Leaf {}

  static class Pair extends Term {
    Term left = new Leaf(), right = new Twig();

    int value(int depth) {
      return left.value(depth + 1) * 3 + right.value(depth + 1) + left.weight();
    }
  }

  static class Heavy extends Pair {
    long mass = 9;

    int weight() {
      return (int) mass;
    }
  }

  static class Late extends Term {
    int value(int depth) {
      throw new IllegalStateException("depth " + depth);
    }
  }

  public static void main(String[] args) {
    int trips = Integer.parseInt(args[0]);
    Step[] steps = { x -> x + 1, x -> x * 3, x -> x ^ 5, x -> x >> 1 };
    Pair root = new Pair();
    root.left = new Heavy();
    Term[] terms = { new Leaf(), new Twig(), root, new Heavy() };
    long total = 0;
    for (int trip = 0; trip < trips; trip++) {
      if (trip == trips - 20) steps[1] = x -> -x;
      if (trip == trips - 12) root.right = new Late();
      if (trip == trips - 6) terms[1] = null;
      try {
        total = steps[trip & 3].apply(total) + terms[trip & 3].weight() + terms[trip & 3].value(trip);
      } catch (RuntimeException e) {
        System.out.println(e.getClass().getName() + " at " + e.getStackTrace()[0] + ", " + e.getStackTrace().length);
      }
    }
    System.out.println(total);
  }
}
