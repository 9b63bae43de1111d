package cortado.midlet;

import java.util.Vector;

/** The queue of the one thread that calls a MIDlet's life-cycle methods and listeners, one at a time. */
public final class EventThread {

  private static final Vector<Runnable> EVENTS = new Vector<>();

  private EventThread() {}

  public static void post(Runnable event) {
    EVENTS.addElement(event);
    rouse();
  }

  static boolean hasEvents() {
    return !EVENTS.isEmpty();
  }

  static void runEvent() {
    EVENTS.remove(0).run();
  }

  /** Makes the calling thread the event thread. */
  static native void attach();

  /**
   * Waits to be roused, for the time to pass unless it is zero, or for every other thread to be at rest: ended, or
   * waiting with no timeout. True if they are.
   */
  static native boolean rest(long millis);

  static native void rouse();
}
