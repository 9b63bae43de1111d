package javax.microedition.lcdui;

import java.util.Objects;
import java.util.Vector;

public class Command {

  public static final int SCREEN = 1;
  public static final int BACK = 2;
  public static final int CANCEL = 3;
  public static final int OK = 4;
  public static final int HELP = 5;
  public static final int STOP = 6;
  public static final int EXIT = 7;
  public static final int ITEM = 8;

  private final String label;
  private final String longLabel;
  private final int type;
  private final int priority;

  public Command(String label, int type, int priority) {
    this(label, null, type, priority);
  }

  public Command(String label, String longLabel, int type, int priority) {
    if (type < SCREEN || type > ITEM) throw new IllegalArgumentException("Illegal command type: " + type);
    this.label = Objects.requireNonNull(label);
    this.longLabel = longLabel;
    this.type = type;
    this.priority = priority;
  }

  public String getLabel() {
    return label;
  }

  public String getLongLabel() {
    return longLabel;
  }

  public int getCommandType() {
    return type;
  }

  public int getPriority() {
    return priority;
  }

  static Command find(Vector<Command> commands, String wanted) {
    for (Command command : new Vector<>(commands)) {
      if (Caption.matches(command.label, wanted) || Caption.matches(command.longLabel, wanted)) return command;
    }
    return null;
  }

  static void offer(Vector<Command> commands, boolean all, Vector<String> offers) {
    for (Command command : new Vector<>(commands)) if (all || !command.leaves()) offers.addElement(command.label);
  }

  private boolean leaves() {
    return type == BACK || type == CANCEL || type == STOP || type == EXIT || Caption.matches(label, "Exit");
  }
}
