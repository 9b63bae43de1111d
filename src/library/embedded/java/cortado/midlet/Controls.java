package cortado.midlet;

import java.util.Vector;

/** What a user can do with the current screen. */
public interface Controls {
  /** Closes an alert that would time out, or that can only be closed. False if none is shown. */
  boolean dismissAlert();

  /** Presses a command, or picks an entry of a list. False if there is none with this label. */
  boolean press(String label);

  /** False if there is no text field with this label. */
  boolean enter(String label, String text);

  /** What can be pressed. Commands such as Exit and Back are left out, unless `all` is true. */
  Vector<String> offers(boolean all);
}
