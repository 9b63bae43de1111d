package javax.microedition.lcdui;

import java.util.Objects;
import java.util.Vector;

public abstract class Displayable {

  final Vector<Command> commands = new Vector<>();
  volatile CommandListener listener;
  Caption titleCaption = new Caption();
  private final Caption tickerCaption = new Caption();
  private String title;
  private Ticker ticker;

  Displayable() {}

  public String getTitle() {
    return title;
  }

  public void setTitle(String title) {
    this.title = title;
    changed();
  }

  public Ticker getTicker() {
    return ticker;
  }

  public void setTicker(Ticker ticker) {
    this.ticker = ticker;
    changed();
  }

  public boolean isShown() {
    return Display.isCurrent(this);
  }

  public void addCommand(Command command) {
    if (!commands.contains(Objects.requireNonNull(command))) commands.addElement(command);
  }

  public void removeCommand(Command command) {
    commands.removeElement(command);
  }

  public void setCommandListener(CommandListener listener) {
    this.listener = listener;
  }

  /** Prints whatever is in view and has not been printed. */
  final void changed() {
    if (!Display.isInView(this)) return;
    titleCaption.show(title);
    Ticker shown = ticker;
    if (shown != null) {
      shown.owner = this;
      tickerCaption.show(shown.getString());
    }
    showContents();
  }

  void showContents() {}

  /** Called when the screen is about to become the current one. */
  void appearing() {}

  boolean press(String label) {
    Command command = Command.find(commands, label);
    if (command != null) fire(command);
    return command != null;
  }

  boolean enter(String label, String text) {
    return false;
  }

  void offer(boolean all, Vector<String> offers) {
    Command.offer(commands, all, offers);
  }

  void fire(Command command) {
    CommandListener target = listener;
    if (target != null) target.commandAction(command, this);
  }
}
