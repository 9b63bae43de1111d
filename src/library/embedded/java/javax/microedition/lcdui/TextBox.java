package javax.microedition.lcdui;

public class TextBox extends Screen {

  private final TextField field;
  private final Caption caption = new Caption();

  public TextBox(String title, String text, int maxSize, int constraints) {
    field = new TextField(null, text, maxSize, constraints);
    setTitle(title);
  }

  public String getString() {
    return field.getString();
  }

  public void setString(String text) {
    field.setString(text);
    changed();
  }

  public int getChars(char[] data) {
    return field.getChars(data);
  }

  public void setChars(char[] data, int offset, int length) {
    field.setChars(data, offset, length);
    changed();
  }

  public void insert(String more, int position) {
    field.insert(more, position);
    changed();
  }

  public void insert(char[] data, int offset, int length, int position) {
    insert(new String(data, offset, length), position);
  }

  public void delete(int offset, int length) {
    field.delete(offset, length);
    changed();
  }

  public int size() {
    return field.size();
  }

  public int getCaretPosition() {
    return field.getCaretPosition();
  }

  public int getMaxSize() {
    return field.getMaxSize();
  }

  public int setMaxSize(int maxSize) {
    return field.setMaxSize(maxSize);
  }

  public int getConstraints() {
    return field.getConstraints();
  }

  public void setConstraints(int constraints) {
    field.setConstraints(constraints);
  }

  void showContents() {
    caption.show(field.describe());
  }

  boolean enter(String label, String text) {
    if (!(label.isEmpty() || Caption.matches(getTitle(), label)) || !field.enter(text)) return false;
    changed();
    return true;
  }
}
