package javax.microedition.lcdui;

import cortado.midlet.EventThread;
import java.util.Objects;
import java.util.Vector;

public abstract class Item {

  public static final int LAYOUT_DEFAULT = 0;
  public static final int LAYOUT_LEFT = 1;
  public static final int LAYOUT_RIGHT = 2;
  public static final int LAYOUT_CENTER = 3;
  public static final int LAYOUT_TOP = 0x10;
  public static final int LAYOUT_BOTTOM = 0x20;
  public static final int LAYOUT_VCENTER = 0x30;
  public static final int LAYOUT_NEWLINE_BEFORE = 0x100;
  public static final int LAYOUT_NEWLINE_AFTER = 0x200;
  public static final int LAYOUT_SHRINK = 0x400;
  public static final int LAYOUT_EXPAND = 0x800;
  public static final int LAYOUT_VSHRINK = 0x1000;
  public static final int LAYOUT_VEXPAND = 0x2000;
  public static final int LAYOUT_2 = 0x4000;
  public static final int PLAIN = 0;
  public static final int HYPERLINK = 1;
  public static final int BUTTON = 2;

  volatile Form owner;
  private final Vector<Command> commands = new Vector<>(1);
  private Caption caption;
  private volatile ItemCommandListener listener;
  private String label;
  private int layout;

  Item(String label) {
    this.label = label;
  }

  public String getLabel() {
    return label;
  }

  public void setLabel(String label) {
    this.label = label;
    changed();
  }

  public int getLayout() {
    return layout;
  }

  public void setLayout(int layout) {
    this.layout = layout;
  }

  /** A hint, which printed text does not follow. */
  public void setPreferredSize(int width, int height) {
    if (width < -1 || height < -1) throw new IllegalArgumentException("Illegal size: " + width + " by " + height);
  }

  public void addCommand(Command command) {
    if (!commands.contains(Objects.requireNonNull(command))) commands.addElement(command);
  }

  public void removeCommand(Command command) {
    commands.removeElement(command);
  }

  public void setDefaultCommand(Command command) {
    if (command != null) addCommand(command);
  }

  public void setItemCommandListener(ItemCommandListener listener) {
    this.listener = listener;
  }

  public void notifyStateChanged() {
    Form form = owner;
    if (form == null) throw new IllegalStateException("The item is on no Form");
    EventThread.post(() -> form.stateChanged(this));
  }

  /** What is printed for the item. */
  String describe() {
    return label;
  }

  final void join(Form form) {
    caption = new Caption();
    owner = form;
    changed();
  }

  final void changed() {
    Form form = owner;
    if (form != null && Display.isInView(form)) caption.show(describe());
  }

  boolean press(String wanted) {
    Command command = Command.find(commands, wanted);
    ItemCommandListener target = listener;
    if (command != null && target != null) target.commandAction(command, this);
    return command != null;
  }

  boolean enter(String text) {
    return false;
  }

  void offer(boolean all, Vector<String> offers) {
    Command.offer(commands, all, offers);
  }
}
