// expect: compiled
// args: 30000
// stress-args: 40
/** Compiled code calls natives that return, throw, block and call Java, and uses those that are templates. */
public class NativeCalls {
  static final Object LOCK = new Object();

  static class Late {
    static {
      Sum.add(new int[3][4].length);
    }
  }

  public static void main(String[] args) throws Exception {
    int trips = Integer.parseInt(args[0]);
    for (int trip = 0; trip < trips; trip++) {
      returning(trip);
      throwing(trip);
      suspending(trip, trips);
      hashes(trip);
    }
    Sum.print("natives");
    System.out.println(clocksAdvance());
  }

  static void returning(int trip) {
    Sum.add(Thread.holdsLock(LOCK) ? 1 : 2);
    synchronized (LOCK) {
      Sum.add(Thread.holdsLock(LOCK) ? 3 : 4);
      LOCK.notifyAll();
    }
    Sum.add(Runtime.getRuntime().totalMemory() > 0 ? 5 : 6);
    String text = (trip & 1) == 0 ? "narrow" : "wide\u20ac";
    Sum.add(new String(text.toCharArray()).intern() == text ? 7 : 8);
    Sum.add((text + (trip & 7)).intern() == (text + (trip & 3)).intern() ? 9 : 10);
    long[][][] cells = new long[trip & 3][trip & 1][2];
    Sum.add(cells.length > 0 && cells[0].length > 0 ? cells[cells.length - 1][0].length : -1);
  }

  static void throwing(int trip) {
    try {
      if (trip % 16 == 0) LOCK.notify();
      Sum.add(Thread.holdsLock(trip % 16 == 1 ? null : LOCK) ? 1 : 2);
    } catch (IllegalMonitorStateException | NullPointerException e) {
      Sum.add(e.getStackTrace()[0].getMethodName().hashCode());
      Sum.add(e.getStackTrace()[1].getMethodName().hashCode());
    }
  }

  static void suspending(int trip, int trips) throws Exception {
    int[] kept = { trip };
    if (trip % 64 == 0) Thread.yield();
    if (trip % (trips / 4) == 0) {
      synchronized (LOCK) {
        LOCK.wait(1);
      }
    }
    if (trip % 32 == 0) Sum.add(Class.forName(trip < trips / 4 * 3 ? "NativeCalls" : "NativeCalls$Late").getName().length());
    Sum.add(kept[0]);
  }

  static void hashes(int trip) {
    Object object = trip % 3 == 0 ? new Object() : trip % 3 == 1 ? new int[1] : new NativeCalls();
    int hash;
    synchronized (object) {
      hash = object.hashCode();
    }
    Sum.add(hash > 0 && hash == System.identityHashCode(object) && hash == object.hashCode() ? 1 : 0);
    Sum.add(System.identityHashCode(trip >= 0 ? null : object));
  }

  /** It would never end if a clock were read only once. */
  static boolean clocksAdvance() {
    long date = System.currentTimeMillis();
    long start = System.nanoTime();
    boolean isInOrder = true;
    for (long last = start, now; (now = System.nanoTime()) - start < 20_000_000; last = now) isInOrder &= now >= last;
    long later = System.currentTimeMillis();
    while (System.currentTimeMillis() == later) {}
    return isInOrder && later - date >= 19;
  }
}
