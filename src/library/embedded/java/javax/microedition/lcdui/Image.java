package javax.microedition.lcdui;

/** Many signatures name it, and take null for it. Nothing makes one. */
public class Image {

  private Image() {}
}
