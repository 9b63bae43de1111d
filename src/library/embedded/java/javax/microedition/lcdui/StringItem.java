package javax.microedition.lcdui;

public class StringItem extends Item {

  private final int appearance;
  private String text;
  private Font font;

  public StringItem(String label, String text) {
    this(label, text, PLAIN);
  }

  public StringItem(String label, String text, int appearance) {
    super(label);
    if (appearance < PLAIN || appearance > BUTTON) throw new IllegalArgumentException("Illegal mode: " + appearance);
    this.text = text;
    this.appearance = appearance;
  }

  public String getText() {
    return text;
  }

  public void setText(String text) {
    this.text = text;
    changed();
  }

  public int getAppearanceMode() {
    return appearance;
  }

  public Font getFont() {
    return font == null ? Font.getDefaultFont() : font;
  }

  public void setFont(Font font) {
    this.font = font;
  }

  String describe() {
    return Caption.join(getLabel(), text);
  }
}
