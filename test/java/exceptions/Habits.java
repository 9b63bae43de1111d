// quick: eager promoted
// delete: HabitsGone
// options: -Xmx64m
// args: 400
// stress-args: 24
/** Each way for an instruction to throw, met again and again under a handler. Compiled code must learn to stay. */
public class Habits {
  static class Broken {
    static int value = 1 / Integer.parseInt("0");

    static int get() { return value; }
  }

  interface Sized { int size(); }

  static final int KINDS = 22;
  static final Object LOCK = new Object();
  static final int[] CELLS = {1, 2, 3, 4};
  static Object kept;

  static int[] make(int length) { return new int[length]; }

  static synchronized int[] makeLocked(int length) { return new int[length]; }

  static int sizeOf(Sized sized) { return sized.size(); }

  static int runOff(int trips) {
    int sum = 0;
    for (int at = 0; at < trips; at++) sum += CELLS[at];
    return sum;
  }

  static int attempt(int kind, int trip) {
    int length = (trip & 3) - 2;
    Object object = (trip & 1) == 0 ? null : LOCK;
    // It is not allocated, unless the frame leaves.
    long[] notes = {trip, kind};
    try {
      switch (kind) {
        case 0: return new int[length].length;
        case 1: return new long[length].length + new String[length].length;
        case 2: return new int[2][length].length;
        case 3: return make(length).length;
        case 4: return makeLocked(length).length;
        case 5: return new long[(trip & 7) == 0 ? Integer.MAX_VALUE : 1].length;
        case 6: return object == null ? Broken.get() : 1;
        case 7: return object == null ? Broken.value : 1;
        case 8: kept = new Broken(); return 1;
        case 9: return object == null ? HabitsGone.get() : 1;
        case 10: kept = new HabitsGone[1]; return 1;
        case 11: return object instanceof HabitsGone ? 2 : 1;
        case 12: return (HabitsGone) object == null ? 1 : 2;
        case 13: synchronized (object) { return 1; }
        case 14: LOCK.notify(); return 1;
        case 15: return sizeOf(object == null ? null : () -> 3);
        case 16: return runOff(trip & 7);
        case 17: System.arraycopy(CELLS, 0, CELLS, 0, trip & 7); return 1;
        case 18: java.util.Arrays.fill(object == null ? null : new int[3], 1); return 1;
        case 19: return Math.floorMod(trip, trip & 1) + Integer.divideUnsigned(trip, trip & 2);
        case 20: return object.getClass() == Object.class ? 1 : 2;
        default: return Math.addExact(Integer.MAX_VALUE - 1, trip & 3);
      }
    } catch (RuntimeException | Error e) {
      notes[0] += e.getClass().getName().length();
      return (int) (notes[0] * 31 + notes[1]);
    }
  }

  public static void main(String[] args) {
    int trips = Integer.parseInt(args[0]);
    int[] sums = new int[KINDS];
    for (int trip = 0; trip < trips; trip++) {
      for (int kind = 0; kind < KINDS; kind++) sums[kind] = sums[kind] * 3 + attempt(kind, trip);
    }
    System.out.println(java.util.Arrays.toString(sums));
  }
}

class HabitsGone {
  static int get() { return 1; }
}
