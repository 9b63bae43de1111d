package javax.microedition.lcdui;

import java.util.Objects;
import java.util.Vector;

public class ChoiceGroup extends Item implements Choice {

  private static final class Entry {

    String text;
    boolean isSelected;
  }

  private final Vector<Entry> entries = new Vector<>();
  private final boolean isMultiple;

  public ChoiceGroup(String label, int type) {
    this(label, type, new String[0], null);
  }

  public ChoiceGroup(String label, int type, String[] texts, Image[] images) {
    super(label);
    if (type != EXCLUSIVE && type != MULTIPLE && type != POPUP) throw new IllegalArgumentException(
      "Illegal choice type: " + type
    );
    if (images != null && images.length != texts.length) throw new IllegalArgumentException("The arrays differ in length");
    isMultiple = type == MULTIPLE;
    for (String text : texts) append(text, null);
  }

  public int size() {
    return entries.size();
  }

  public String getString(int index) {
    return entries.get(index).text;
  }

  public int append(String text, Image image) {
    insert(entries.size(), text, image);
    return entries.size() - 1;
  }

  public void insert(int index, String text, Image image) {
    Entry entry = new Entry();
    entry.text = Objects.requireNonNull(text);
    entry.isSelected = !isMultiple && entries.isEmpty();
    entries.insertElementAt(entry, index);
    changed();
  }

  public void set(int index, String text, Image image) {
    entries.get(index).text = Objects.requireNonNull(text);
    changed();
  }

  public void delete(int index) {
    boolean wasSelected = entries.remove(index).isSelected;
    if (wasSelected && !isMultiple && !entries.isEmpty()) setSelectedIndex(Math.min(index, entries.size() - 1), true);
  }

  public void deleteAll() {
    entries.removeAllElements();
  }

  public boolean isSelected(int index) {
    return entries.get(index).isSelected;
  }

  public int getSelectedIndex() {
    for (int i = 0; i < entries.size() && !isMultiple; i++) if (isSelected(i)) return i;
    return -1;
  }

  public int getSelectedFlags(boolean[] flags) {
    checkRoom(flags);
    int count = 0;
    for (int i = 0; i < flags.length; i++) {
      flags[i] = i < entries.size() && isSelected(i);
      if (flags[i]) count++;
    }
    return count;
  }

  public void setSelectedIndex(int index, boolean selected) {
    Entry chosen = entries.get(index);
    if (isMultiple) chosen.isSelected = selected;
    else if (selected) for (Entry entry : entries) entry.isSelected = entry == chosen;
  }

  /** Where only one can be selected, it is the first that is true, or else the first of all. */
  public void setSelectedFlags(boolean[] flags) {
    checkRoom(flags);
    if (!entries.isEmpty()) setSelectedIndex(0, true);
    for (int i = entries.size() - 1; i >= 0; i--) setSelectedIndex(i, flags[i]);
  }

  String describe() {
    StringBuilder lines = new StringBuilder(getLabel() == null ? "" : getLabel().concat("\n"));
    for (Entry entry : new Vector<>(entries)) lines.append(entry.text).append('\n');
    return lines.toString();
  }

  boolean press(String wanted) {
    if (super.press(wanted)) return true;
    for (int i = 0; i < entries.size(); i++) {
      if (!Caption.matches(getString(i), wanted)) continue;
      setSelectedIndex(i, !isMultiple || !isSelected(i));
      if (owner != null) owner.stateChanged(this);
      return true;
    }
    return false;
  }

  void offer(boolean all, Vector<String> offers) {
    super.offer(all, offers);
    for (Entry entry : new Vector<>(entries)) offers.addElement(entry.text);
  }

  private void checkRoom(boolean[] flags) {
    if (flags.length < entries.size()) throw new IllegalArgumentException("The array is too short");
  }
}
