package javax.microedition.lcdui;

import java.util.Vector;

public class List extends Screen implements Choice {

  public static final Command SELECT_COMMAND = new Command("", Command.SCREEN, 0);

  private final ChoiceGroup group;
  private final Caption caption = new Caption();
  private final boolean isImplicit;
  private Command selectCommand = SELECT_COMMAND;

  public List(String title, int type) {
    this(title, type, new String[0], null);
  }

  public List(String title, int type, String[] texts, Image[] images) {
    if (type == POPUP) throw new IllegalArgumentException("Illegal choice type: " + type);
    isImplicit = type == IMPLICIT;
    group = new ChoiceGroup(null, isImplicit ? EXCLUSIVE : type, texts, images);
    setTitle(title);
  }

  public int size() {
    return group.size();
  }

  public String getString(int index) {
    return group.getString(index);
  }

  public int append(String text, Image image) {
    insert(group.size(), text, image);
    return group.size() - 1;
  }

  public void insert(int index, String text, Image image) {
    group.insert(index, text, image);
    changed();
  }

  public void set(int index, String text, Image image) {
    group.set(index, text, image);
    changed();
  }

  public void delete(int index) {
    group.delete(index);
  }

  public void deleteAll() {
    group.deleteAll();
  }

  public boolean isSelected(int index) {
    return group.isSelected(index);
  }

  public int getSelectedIndex() {
    return group.getSelectedIndex();
  }

  public int getSelectedFlags(boolean[] flags) {
    return group.getSelectedFlags(flags);
  }

  public void setSelectedIndex(int index, boolean selected) {
    group.setSelectedIndex(index, selected);
  }

  public void setSelectedFlags(boolean[] flags) {
    group.setSelectedFlags(flags);
  }

  public void setSelectCommand(Command command) {
    if (!isImplicit) return;
    if (command != null && command != SELECT_COMMAND) addCommand(command);
    selectCommand = command;
  }

  public void removeCommand(Command command) {
    if (command == selectCommand) selectCommand = null;
    super.removeCommand(command);
  }

  void showContents() {
    caption.show(group.describe());
  }

  boolean press(String label) {
    if (super.press(label)) return true;
    if (!group.press(label)) return false;
    if (isImplicit && selectCommand != null) fire(selectCommand);
    return true;
  }

  void offer(boolean all, Vector<String> offers) {
    super.offer(all, offers);
    group.offer(all, offers);
  }
}
