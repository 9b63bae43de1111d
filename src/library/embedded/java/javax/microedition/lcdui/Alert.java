package javax.microedition.lcdui;

import cortado.midlet.EventThread;

public class Alert extends Screen {

  public static final int FOREVER = -2;
  public static final Command DISMISS_COMMAND = new Command("", Command.OK, 0);

  private static final int DEFAULT_TIMEOUT_MILLIS = 2000;

  private Caption caption = new Caption();
  private String text;
  private AlertType type;
  private Gauge indicator;
  private int timeout = DEFAULT_TIMEOUT_MILLIS;
  private boolean wasDismissed;

  public Alert(String title) {
    this(title, null, null, null);
  }

  public Alert(String title, String text, Image image, AlertType type) {
    setTitle(title);
    this.text = text;
    this.type = type;
  }

  public String getString() {
    return text;
  }

  public void setString(String text) {
    this.text = text;
    changed();
  }

  public AlertType getType() {
    return type;
  }

  public void setType(AlertType type) {
    this.type = type;
  }

  public Gauge getIndicator() {
    return indicator;
  }

  public void setIndicator(Gauge indicator) {
    this.indicator = indicator;
  }

  public int getDefaultTimeout() {
    return DEFAULT_TIMEOUT_MILLIS;
  }

  /** A choice among commands has no timeout. */
  public int getTimeout() {
    return commands.size() > 1 ? FOREVER : timeout;
  }

  public void setTimeout(int millis) {
    if (millis <= 0 && millis != FOREVER) throw new IllegalArgumentException("Illegal timeout: " + millis);
    timeout = millis;
  }

  public void addCommand(Command command) {
    if (command != DISMISS_COMMAND) super.addCommand(command);
  }

  /** Each showing is a message of its own, so it is printed again. */
  void appearing() {
    titleCaption = new Caption();
    caption = new Caption();
    wasDismissed = false;
    EventThread.post(() -> {
      if (listener == null) Display.close(this);
    });
  }

  void showContents() {
    caption.show(text);
  }

  void fire(Command command) {
    if (listener == null) Display.close(this);
    else super.fire(command);
  }

  /** A listener may leave the alert where it is, so this happens once in each showing. */
  boolean dismiss() {
    if (wasDismissed || (getTimeout() == FOREVER && !commands.isEmpty())) return false;
    wasDismissed = true;
    fire(commands.isEmpty() ? DISMISS_COMMAND : commands.firstElement());
    return true;
  }
}
