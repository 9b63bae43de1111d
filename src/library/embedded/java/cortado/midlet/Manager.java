package cortado.midlet;

import java.util.Hashtable;
import java.util.Vector;
import javax.microedition.midlet.MIDlet;
import javax.microedition.midlet.MIDletStateChangeException;

/**
 * What MIDP calls the application management software. The VM writes a subclass for each suite, whose main method gives
 * the attributes and the MIDlets, and calls {@link #run}.
 */
public abstract class Manager {

  private static final int EXIT_FAILURE = 1;
  private static final long NANOS_IN_MILLI = 1_000_000;
  /** How long the thread that called notifyDestroyed may go on. */
  private static final long GRACE_MILLIS = 1000;

  /** Set only while the MIDlet is being made. */
  private static Manager creating;
  /** Null until the MIDlet asks for its display. */
  private static volatile Controls controls;

  private final Hashtable<String, String> attributes = new Hashtable<>();
  private final Vector<String> names = new Vector<>();
  private final Vector<String> classNames = new Vector<>();
  private Application application;
  private volatile boolean isPaused;
  private volatile Thread destroyer;

  protected abstract Object create(int index);

  /** For the constructor of MIDlet. */
  public static Manager adopt(Application application) {
    Manager manager = creating;
    if (manager == null) throw new SecurityException(
      "A MIDlet is made by the system alone. Run its suite: cortado app.jad, or cortado -jar suite.jar"
    );
    creating = null;
    manager.application = application;
    return manager;
  }

  public static void setControls(Controls display) {
    controls = display;
  }

  public final void addAttribute(String name, String value) {
    attributes.put(name, value);
  }

  public final void addMidlet(String name, String className) {
    names.addElement(name);
    classNames.addElement(className);
  }

  public final String attribute(String name) {
    return attributes.get(name);
  }

  public final void paused() {
    isPaused = true;
  }

  public final synchronized void resume() {
    if (!isPaused) return;
    isPaused = false;
    EventThread.post(this::start);
  }

  /** MIDlets often print their last words after this call, so the VM does not end within it. */
  public final synchronized void destroyed() {
    if (destroyer != null) return;
    destroyer = Thread.currentThread();
    Thread limit = new Thread("end of the MIDlet") {
      public void run() {
        try {
          Thread.sleep(GRACE_MILLIS);
        } catch (InterruptedException impossible) {
          // Nobody else has this thread.
        }
        System.exit(0);
      }
    };
    limit.setDaemon(true);
    limit.start();
    EventThread.rouse();
  }

  /** Never returns, since the MIDlet's threads end with it. */
  public final void run(String[] args) {
    int status = EXIT_FAILURE;
    try {
      live(new Script(args));
      status = 0;
    } catch (Script.Mistake mistake) {
      System.err.println("Error: ".concat(mistake.getMessage()));
    } catch (Throwable uncaught) {
      report(uncaught);
    }
    try {
      if (application != null && destroyer == null) application.destroy();
    } catch (MIDletStateChangeException refusal) {
      // An unconditional end cannot be refused.
    } catch (Throwable uncaught) {
      report(uncaught);
      status = EXIT_FAILURE;
    }
    System.exit(status);
  }

  private void live(Script script) throws Script.Mistake, MIDletStateChangeException {
    int index = choose(script.midlet);
    setIfAbsent("microedition.profiles", "MIDP-2.0");
    setIfAbsent("microedition.platform", "Cortado");
    setIfAbsent("microedition.locale", "en-US");
    EventThread.attach();
    creating = this;
    if (!(create(index) instanceof MIDlet)) throw new Script.Mistake(
      classNames.get(index) + " does not extend javax.microedition.midlet.MIDlet."
    );
    if (destroyer == null) application.start();
    do {
      serveEvents(script.waitMillis);
    } while (destroyer == null && ((controls != null && controls.dismissAlert()) || script.act(controls)));
    if (destroyer == null || destroyer == Thread.currentThread()) return;
    while (destroyer.getState() == Thread.State.RUNNABLE) Thread.yield();
  }

  /** Returns when the MIDlet is destroyed or has nothing to do, or after `millis` unless that is zero. */
  private void serveEvents(long millis) {
    long start = System.nanoTime();
    while (destroyer == null) {
      long left = millis == 0 ? 0 : millis - (System.nanoTime() - start) / NANOS_IN_MILLI;
      if (millis > 0 && left <= 0) return;
      if (EventThread.hasEvents()) EventThread.runEvent();
      else if (EventThread.rest(left) && !EventThread.hasEvents()) return;
    }
  }

  private void start() {
    try {
      application.start();
    } catch (MIDletStateChangeException notNow) {
      isPaused = true;
    }
  }

  private int choose(String wanted) throws Script.Mistake {
    if (wanted == null && names.size() == 1) return 0;
    int index = names.indexOf(wanted);
    if (index < 0) index = classNames.indexOf(wanted);
    for (int i = 0; i < names.size() && index < 0; i++) {
      if (names.get(i).equalsIgnoreCase(wanted) || Integer.toString(i + 1).equals(wanted)) index = i;
    }
    if (index >= 0) return index;
    String problem = wanted == null ? "The suite has several MIDlets" : "The suite has no MIDlet \"" + wanted + "\"";
    throw new Script.Mistake(problem + ". After the suite, put --midlet= and one of " + Script.quote(names) + ".");
  }

  private static void setIfAbsent(String property, String value) {
    if (System.getProperty(property) == null) System.setProperty(property, value);
  }

  private static void report(Throwable uncaught) {
    Thread thread = Thread.currentThread();
    thread.getUncaughtExceptionHandler().uncaughtException(thread, uncaught);
  }
}
