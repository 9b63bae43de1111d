package javax.microedition.lcdui;

/** Only its label is printed, since its value is progress that differs from run to run. */
public class Gauge extends Item {

  public static final int INDEFINITE = -1;
  public static final int CONTINUOUS_IDLE = 0;
  public static final int INCREMENTAL_IDLE = 1;
  public static final int CONTINUOUS_RUNNING = 2;
  public static final int INCREMENTAL_UPDATING = 3;

  private final boolean interactive;
  private int maximum;
  private int value;

  public Gauge(String label, boolean interactive, int maximum, int value) {
    super(label);
    this.interactive = interactive;
    setMaxValue(maximum);
    setValue(value);
  }

  public boolean isInteractive() {
    return interactive;
  }

  public int getMaxValue() {
    return maximum;
  }

  public void setMaxValue(int maximum) {
    if (maximum <= 0 && (interactive || maximum != INDEFINITE)) throw new IllegalArgumentException(
      "Illegal maximum: " + maximum
    );
    if ((maximum == INDEFINITE) != (this.maximum == INDEFINITE)) value = 0;
    else if (maximum != INDEFINITE) value = Math.min(value, maximum);
    this.maximum = maximum;
  }

  public int getValue() {
    return value;
  }

  public void setValue(int value) {
    if (maximum != INDEFINITE) this.value = Math.max(0, Math.min(value, maximum));
    else if (value >= CONTINUOUS_IDLE && value <= INCREMENTAL_UPDATING) this.value = value;
    else throw new IllegalArgumentException("Illegal state: " + value);
  }
}
