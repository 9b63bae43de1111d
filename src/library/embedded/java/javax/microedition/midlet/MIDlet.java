package javax.microedition.midlet;

import cortado.midlet.Application;
import cortado.midlet.Manager;
import javax.microedition.io.ConnectionNotFoundException;

public abstract class MIDlet {

  private final Manager manager;

  protected MIDlet() {
    manager = Manager.adopt(
      new Application() {
        public void start() throws MIDletStateChangeException {
          startApp();
        }

        public void destroy() throws MIDletStateChangeException {
          destroyApp(true);
        }
      }
    );
  }

  protected abstract void startApp() throws MIDletStateChangeException;

  protected abstract void pauseApp();

  protected abstract void destroyApp(boolean unconditional) throws MIDletStateChangeException;

  public final String getAppProperty(String key) {
    return manager.attribute(key);
  }

  public final void notifyDestroyed() {
    manager.destroyed();
  }

  public final void notifyPaused() {
    manager.paused();
  }

  public final void resumeRequest() {
    manager.resume();
  }

  public final boolean platformRequest(String url) throws ConnectionNotFoundException {
    // An empty address cancels earlier requests.
    if (url.isEmpty()) return false;
    throw new ConnectionNotFoundException("Cortado's Java ME has no application to open " + url);
  }

  /** Zero means denied. No API that needs a permission is here. */
  public final int checkPermission(String permission) {
    return 0;
  }
}
