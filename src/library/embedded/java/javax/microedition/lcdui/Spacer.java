package javax.microedition.lcdui;

public class Spacer extends Item {

  public Spacer(int width, int height) {
    super(null);
    setMinimumSize(width, height);
  }

  /** A hint, which printed text does not follow. */
  public void setMinimumSize(int width, int height) {
    if (width < 0 || height < 0) throw new IllegalArgumentException("Illegal size: " + width + " by " + height);
  }
}
