package cortado.midlet;

import java.util.Vector;

/** The words after the suite on the command line, which say what a user would do. */
final class Script {

  private static final String OPTIONS = "--midlet=NAME, --press=LABEL, --enter=LABEL=TEXT and --wait=SECONDS";

  static final class Mistake extends Exception {

    Mistake(String message) {
      super(message);
    }
  }

  /** Null if none was chosen. */
  String midlet;
  /** The longest wait before each action, and before the end. Zero for no limit. */
  long waitMillis;
  private final Vector<String> actions = new Vector<>();
  private int done;

  Script(String[] words) throws Mistake {
    for (String word : words) {
      String value = valueOf(word);
      if (word.startsWith("--midlet=")) midlet = value;
      else if (word.startsWith("--wait=")) waitMillis = parseWait(value);
      else if (word.startsWith("--press=") || (word.startsWith("--enter=") && value.contains("="))) actions.add(word);
      else throw new Mistake(
        "A MIDlet takes no argument such as " + word + ". After the suite come " + OPTIONS + ". VM options go before it."
      );
    }
  }

  /** Does the next action. False if there is none left. `controls` is null if the MIDlet has no display. */
  boolean act(Controls controls) throws Mistake {
    if (done == actions.size()) {
      Vector<String> offers = done == 0 && controls != null ? controls.offers(false) : new Vector<>();
      if (!offers.isEmpty()) System.err.println(
        "Note: the MIDlet offers " + quote(offers) + ". To press one, put --press=LABEL after the suite."
      );
      return false;
    }
    String action = actions.get(done++);
    String value = valueOf(action);
    if (controls == null) throw new Mistake(action + " cannot be done, since the MIDlet shows no screen.");
    if (action.startsWith("--enter=")) {
      String label = value.substring(0, value.indexOf('='));
      if (controls.enter(label, valueOf(value))) return true;
      throw new Mistake("The screen has no text field \"" + label + "\" that takes \"" + valueOf(value) + "\".");
    }
    if (controls.press(value)) return true;
    throw new Mistake("The screen has no \"" + value + "\" to press. It offers " + quote(controls.offers(true)) + ".");
  }

  static String quote(Vector<String> names) {
    return names.isEmpty() ? "nothing" : "\"" + String.join("\", \"", names) + "\"";
  }

  private static String valueOf(String word) {
    return word.substring(word.indexOf('=') + 1);
  }

  private static long parseWait(String seconds) throws Mistake {
    try {
      double millis = Math.ceil(Double.parseDouble(seconds) * 1000);
      if (millis > 0) return (long) millis;
    } catch (NumberFormatException malformed) {
      // It gets the same advice as a number that is out of range.
    }
    throw new Mistake("--wait=" + seconds + " needs a number of seconds above 0, such as --wait=2.5.");
  }
}
