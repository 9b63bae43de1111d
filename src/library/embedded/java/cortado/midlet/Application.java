package cortado.midlet;

import javax.microedition.midlet.MIDletStateChangeException;

/** The methods of a MIDlet's life cycle, which are protected in its own package. */
public interface Application {
  void start() throws MIDletStateChangeException;
  void destroy() throws MIDletStateChangeException;
}
