package javax.microedition.lcdui;

import cortado.midlet.Controls;
import cortado.midlet.EventThread;
import cortado.midlet.Manager;
import java.util.Objects;
import java.util.Vector;
import javax.microedition.midlet.MIDlet;

/** Prints the text of the current screen on standard output. */
public class Display {

  private static Display only;

  private volatile Displayable current;
  /** What comes back when the current alert is closed. */
  private volatile Displayable behind;

  private Display() {
    Manager.setControls(new Keys());
  }

  public static synchronized Display getDisplay(MIDlet midlet) {
    Objects.requireNonNull(midlet);
    if (only == null) only = new Display();
    return only;
  }

  public Displayable getCurrent() {
    return current;
  }

  public void setCurrent(Displayable next) {
    if (next != null) show(next, !(next instanceof Alert) ? null : current instanceof Alert ? behind : current);
  }

  public void setCurrent(Alert alert, Displayable next) {
    if (next instanceof Alert) throw new IllegalArgumentException("An Alert cannot follow an Alert");
    show(Objects.requireNonNull(alert), Objects.requireNonNull(next));
  }

  public void setCurrentItem(Item item) {
    if (item.owner == null) throw new IllegalStateException("The item is on no Form");
    setCurrent(item.owner);
  }

  public void callSerially(Runnable task) {
    EventThread.post(Objects.requireNonNull(task));
  }

  /** False says that the device cannot. */
  public boolean vibrate(int millis) {
    if (millis < 0) throw new IllegalArgumentException("Negative duration: " + millis);
    return false;
  }

  public boolean flashBacklight(int millis) {
    return vibrate(millis);
  }

  public boolean isColor() {
    return false;
  }

  /** Text is there or it is not. */
  public int numColors() {
    return 2;
  }

  static boolean isCurrent(Displayable screen) {
    return only != null && only.current == screen;
  }

  /** An alert with no listener hides nothing, or what a MIDlet shows just before it ends would be lost. */
  static boolean isInView(Displayable screen) {
    return isCurrent(screen) || (only != null && only.behind == screen && only.current.listener == null);
  }

  static void close(Alert alert) {
    if (isCurrent(alert) && only.behind != null) only.show(only.behind, null);
  }

  private synchronized void show(Displayable next, Displayable after) {
    if (next != current) next.appearing();
    current = next;
    behind = after;
    next.changed();
    if (after != null) after.changed();
  }

  private final class Keys implements Controls {

    public boolean dismissAlert() {
      Displayable screen = current;
      return screen instanceof Alert && ((Alert) screen).dismiss();
    }

    public boolean press(String label) {
      return current != null && current.press(label);
    }

    public boolean enter(String label, String text) {
      return current != null && current.enter(label, text);
    }

    public Vector<String> offers(boolean all) {
      Vector<String> offers = new Vector<>();
      if (current != null) current.offer(all, offers);
      return offers;
    }
  }
}
