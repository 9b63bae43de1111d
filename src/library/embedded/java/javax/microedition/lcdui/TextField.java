package javax.microedition.lcdui;

public class TextField extends Item {

  public static final int ANY = 0;
  public static final int EMAILADDR = 1;
  public static final int NUMERIC = 2;
  public static final int PHONENUMBER = 3;
  public static final int URL = 4;
  public static final int DECIMAL = 5;
  public static final int CONSTRAINT_MASK = 0xffff;
  public static final int PASSWORD = 0x10000;
  public static final int UNEDITABLE = 0x20000;
  public static final int SENSITIVE = 0x40000;
  public static final int NON_PREDICTIVE = 0x80000;
  public static final int INITIAL_CAPS_WORD = 0x100000;
  public static final int INITIAL_CAPS_SENTENCE = 0x200000;

  private String text = "";
  private int maxSize;
  private int constraints;

  public TextField(String label, String text, int maxSize, int constraints) {
    super(label);
    setMaxSize(maxSize);
    setConstraints(constraints);
    setString(text);
  }

  public String getString() {
    return text;
  }

  public void setString(String text) {
    if (text != null && !accepts(text)) throw new IllegalArgumentException(
      "The text is longer than " + maxSize + " characters, or breaks the field's constraints"
    );
    this.text = text == null ? "" : text;
    changed();
  }

  public int getChars(char[] data) {
    if (data.length < text.length()) throw new ArrayIndexOutOfBoundsException(text.length());
    text.getChars(0, text.length(), data, 0);
    return text.length();
  }

  public void setChars(char[] data, int offset, int length) {
    setString(data == null ? null : new String(data, offset, length));
  }

  public void insert(String more, int position) {
    int at = Math.max(0, Math.min(position, text.length()));
    setString(text.substring(0, at).concat(more).concat(text.substring(at)));
  }

  public void insert(char[] data, int offset, int length, int position) {
    insert(new String(data, offset, length), position);
  }

  public void delete(int offset, int length) {
    setString(text.substring(0, offset) + text.substring(offset + length));
  }

  public int size() {
    return text.length();
  }

  /** The caret stays at the end. */
  public int getCaretPosition() {
    return text.length();
  }

  public int getMaxSize() {
    return maxSize;
  }

  public int setMaxSize(int maxSize) {
    if (maxSize <= 0) throw new IllegalArgumentException("Illegal size: " + maxSize);
    this.maxSize = maxSize;
    if (text.length() > maxSize) setString(text.substring(0, maxSize));
    return maxSize;
  }

  public int getConstraints() {
    return constraints;
  }

  public void setConstraints(int constraints) {
    if ((constraints & CONSTRAINT_MASK) > DECIMAL) throw new IllegalArgumentException("Illegal constraints");
    this.constraints = constraints;
    if (!accepts(text)) setString(null);
  }

  String describe() {
    return Caption.join(getLabel(), (constraints & PASSWORD) == 0 ? text : "*".repeat(text.length()));
  }

  boolean enter(String typed) {
    if ((constraints & UNEDITABLE) != 0 || !accepts(typed)) return false;
    setString(typed);
    return true;
  }

  private boolean accepts(String candidate) {
    if (candidate.length() > maxSize) return false;
    int kind = constraints & CONSTRAINT_MASK;
    if (kind != NUMERIC && kind != DECIMAL) return true;
    int point = kind == DECIMAL ? candidate.indexOf('.') : -1;
    for (int i = candidate.startsWith("-") ? 1 : 0; i < candidate.length(); i++) {
      if (i != point && (candidate.charAt(i) < '0' || candidate.charAt(i) > '9')) return false;
    }
    return true;
  }
}
