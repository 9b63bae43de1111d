// library: jdk
// hotspot: -Djava.awt.headless=true
import java.awt.*;
import java.awt.geom.*;
import java.awt.image.BufferedImage;
import java.nio.file.*;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.prefs.Preferences;

/** What needs no display: preferences, and the values of AWT. */
public class Desktop {
  static void preferences() throws Exception {
    Path home = Files.createTempDirectory("preferences");
    Path root = Files.createDirectories(home.resolve(".java/.userPrefs"));
    Files.writeString(
        Files.createDirectory(root.resolve("demo")).resolve("prefs.xml"),
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE map SYSTEM "http://java.sun.com/dtd/preferences.dtd">
        <map MAP_XML_VERSION="1.0"><entry key="height" value="480"/></map>
        """);
    System.setProperty("java.util.prefs.userRoot", home.toString());
    Preferences node = Preferences.userRoot().node("demo");
    System.out.println(node.getInt("height", 0) + " " + node.getInt("width", 640));
    node.put("title", "<é>");
    // Each takes the lock, and so needs the last one to have given it up.
    node.flush();
    node.sync();
    System.out.print(Files.readString(root.resolve("demo/prefs.xml")));
    try (var files = Files.list(root)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        System.out.println(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
      }
    }
    node.removeNode();
    node.flush();
    System.out.println(Files.exists(root.resolve("demo")));
    // The JDK uses the files once more in a shutdown hook, and these deletions come after that.
    try (var files = Files.walk(home)) {
      files.sorted(Comparator.naturalOrder()).forEach(file -> file.toFile().deleteOnExit());
    }
  }

  static void values() {
    System.out.println(Color.decode("#336699").brighter() + " " + Color.getHSBColor(0.3f, 0.5f, 0.5f));
    System.out.println(new Rectangle(1, 2, 30, 40).intersection(new Rectangle(new Point(5, 5), new Dimension(9, 9))));
    Area area = new Area(new Rectangle2D.Double(0, 0, 9, 9));
    area.subtract(new Area(new Polygon(new int[] {0, 5, 0}, new int[] {0, 5, 9}, 3)));
    System.out.println(area.createTransformedArea(AffineTransform.getQuadrantRotateInstance(1)).getBounds2D());
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(1, 1, Color.ORANGE.getRGB());
    System.out.println(Integer.toHexString(image.getRGB(1, 1)) + " " + new Font("Serif", Font.BOLD, 12).getSize());
    try {
      new Frame();
    } catch (HeadlessException e) {
      System.out.println("no display");
    }
  }

  public static void main(String[] args) throws Exception {
    preferences();
    values();
  }
}
