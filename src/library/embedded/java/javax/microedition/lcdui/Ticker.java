package javax.microedition.lcdui;

import java.util.Objects;

public class Ticker {

  private String text;
  /** The screen that it was last put on. */
  Displayable owner;

  public Ticker(String text) {
    setString(text);
  }

  public String getString() {
    return text;
  }

  public void setString(String text) {
    this.text = Objects.requireNonNull(text);
    if (owner != null) owner.changed();
  }
}
