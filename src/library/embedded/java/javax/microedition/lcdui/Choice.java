package javax.microedition.lcdui;

public interface Choice {
  int EXCLUSIVE = 1;
  int MULTIPLE = 2;
  int IMPLICIT = 3;
  int POPUP = 4;

  int size();
  String getString(int index);
  int append(String text, Image image);
  void insert(int index, String text, Image image);
  void set(int index, String text, Image image);
  void delete(int index);
  void deleteAll();
  boolean isSelected(int index);
  int getSelectedIndex();
  int getSelectedFlags(boolean[] flags);
  void setSelectedIndex(int index, boolean selected);
  void setSelectedFlags(boolean[] flags);
}
