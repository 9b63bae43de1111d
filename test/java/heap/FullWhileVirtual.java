// options: -Xmx8m
// expect: compiled
// args: 1000000
// stress-args: 50
/** The heap is full just when a handler needs an object that compiled code had not allocated. */
public class FullWhileVirtual {
  static final class Link {
    final Link next;

    Link(Link next) {
      this.next = next;
    }
  }

  static final class Tally {
    long a, b, c, d;
  }

  static Link chain;

  static long grow(int links) {
    Tally tally = new Tally();
    tally.a = 7;
    try {
      for (int i = 0; i < links; i++) {
        tally.b = 35;
        chain = new Link(chain);
      }
    } catch (OutOfMemoryError e) {
      tally.c = 100;
    }
    chain = null;
    return tally.a + tally.b + tally.c + tally.d;
  }

  public static void main(String[] args) {
    long total = 0;
    for (int i = 0; i < 20000 && i < Integer.parseInt(args[0]); i++) total += grow(2);
    System.out.println(total + " " + grow(Integer.parseInt(args[0])));
  }
}
