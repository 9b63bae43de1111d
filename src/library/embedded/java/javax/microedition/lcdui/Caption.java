package javax.microedition.lcdui;

/** A text of a screen, which is printed when it comes into view and whenever it changes there. */
final class Caption {

  private String printed = "";

  /** Of a text that has only grown, this prints the lines that are new. */
  synchronized void show(String text) {
    if (text == null) text = "";
    if (text.equals(printed)) return;
    int from = text.startsWith(printed) ? text.lastIndexOf('\n', printed.length()) + 1 : 0;
    printed = text;
    String fresh = text.substring(from);
    if (!fresh.trim().isEmpty()) System.out.print(fresh.endsWith("\n") ? fresh : fresh.concat("\n"));
  }

  static String join(String label, String text) {
    if (label == null || label.isEmpty()) return text;
    if (text == null || text.isEmpty()) return label;
    if (label.charAt(label.length() - 1) <= ' ') return label + text;
    return label + (label.endsWith(":") || label.endsWith("=") ? " " : ": ") + text;
  }

  /** Whether a user who typed `wanted` means this label. */
  static boolean matches(String label, String wanted) {
    return label != null && bare(label).equalsIgnoreCase(bare(wanted));
  }

  private static String bare(String label) {
    String text = label.trim();
    return text.endsWith(":") ? text.substring(0, text.length() - 1).trim() : text;
  }
}
