// library: jdk
// release: 25
import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.security.auth.module.UnixSystem;
import java.lang.management.ManagementFactory;
import java.nio.file.*;

public class DumpFile {
  static class Held {}

  static class Wanted {}

  static void contend(Object wanted) {
    synchronized (new Held()) {
      synchronized (wanted) {}
    }
  }

  public static void main(String[] args) throws Exception {
    Path file = Files.createTempDirectory("dump").resolve("threads.txt");
    Object wanted = new Wanted();
    synchronized (wanted) {
      Thread thread = Thread.ofPlatform().name("contender").start(() -> contend(wanted));
      while (thread.getState() != Thread.State.BLOCKED) Thread.sleep(1);
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .dumpThreads(file.toString(), HotSpotDiagnosticMXBean.ThreadDumpFormat.TEXT_PLAIN);
    }
    Files.readAllLines(file).stream()
        .filter(line -> line.contains("DumpFile$H") || line.contains("DumpFile$W") || line.contains("DumpFile.contend"))
        .forEach(line -> System.out.println(line.replaceAll("@\\w+", "")));
    UnixSystem user = new UnixSystem();
    System.out.println("owns the file: " + (user.getUid() == (int) Files.getAttribute(file, "unix:uid")));
    Files.delete(file);
    Files.delete(file.getParent());
  }
}
