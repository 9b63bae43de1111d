package javax.microedition.lcdui;

import java.util.Vector;

public class Form extends Screen {

  private final Vector<Item> items = new Vector<>();
  private volatile ItemStateListener stateListener;

  public Form(String title) {
    setTitle(title);
  }

  public Form(String title, Item[] items) {
    this(title);
    if (items != null) for (Item item : items) insert(this.items.size(), item);
  }

  public int append(String text) {
    if (text == null) throw new NullPointerException();
    return append(new StringItem(null, text));
  }

  public int append(Item item) {
    synchronized (items) {
      insert(items.size(), item);
      return items.size() - 1;
    }
  }

  public void insert(int index, Item item) {
    checkFree(item);
    items.insertElementAt(item, index);
    item.join(this);
  }

  public void set(int index, Item item) {
    checkFree(item);
    items.set(index, item).owner = null;
    item.join(this);
  }

  public void delete(int index) {
    items.remove(index).owner = null;
  }

  public void deleteAll() {
    synchronized (items) {
      for (Item item : items) item.owner = null;
      items.removeAllElements();
    }
  }

  public Item get(int index) {
    return items.elementAt(index);
  }

  public int size() {
    return items.size();
  }

  public void setItemStateListener(ItemStateListener listener) {
    stateListener = listener;
  }

  void showContents() {
    for (Item item : new Vector<>(items)) item.changed();
  }

  boolean press(String label) {
    if (super.press(label)) return true;
    for (Item item : new Vector<>(items)) if (item.press(label)) return true;
    return false;
  }

  boolean enter(String label, String text) {
    for (Item item : new Vector<>(items)) {
      if (!Caption.matches(item.getLabel() == null ? "" : item.getLabel(), label) || !item.enter(text)) continue;
      stateChanged(item);
      return true;
    }
    return false;
  }

  void offer(boolean all, Vector<String> offers) {
    super.offer(all, offers);
    for (Item item : new Vector<>(items)) item.offer(all, offers);
  }

  void stateChanged(Item item) {
    ItemStateListener target = stateListener;
    if (target != null) target.itemStateChanged(item);
  }

  private static void checkFree(Item item) {
    if (item.owner != null) throw new IllegalStateException("The item is on a Form already");
  }
}
