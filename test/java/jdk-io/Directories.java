// library: jdk
import static java.nio.file.StandardWatchEventKinds.*;

import java.nio.file.*;
import java.nio.file.attribute.BasicFileAttributeView;
import java.util.*;

/** Watching a directory, and working in one that is open. */
public class Directories {
  /** Other events may come first: how many a write gives is not specified. */
  static void expect(WatchService service, String wanted) throws InterruptedException {
    for (boolean seen = false; !seen; ) {
      WatchKey key = service.take();
      for (WatchEvent<?> event : key.pollEvents()) seen |= wanted.equals(event.kind() + " " + event.context());
      if (!key.reset()) seen |= wanted.equals("the end");
    }
    System.out.println(wanted);
  }

  static void watch(Path root) throws Exception {
    Path folder = Files.createDirectory(root.resolve("watched"));
    Path file = Files.writeString(folder.resolve("old"), "a");
    WatchService service = root.getFileSystem().newWatchService();
    WatchKey key = folder.register(service, ENTRY_CREATE);
    System.out.println(key == folder.resolve(".").register(service, ENTRY_CREATE, ENTRY_MODIFY, ENTRY_DELETE));
    Files.writeString(file, "longer");
    expect(service, "ENTRY_MODIFY old");
    Files.move(file, folder.resolve("née"));
    expect(service, "ENTRY_CREATE née");
    Files.delete(folder.resolve("née"));
    expect(service, "ENTRY_DELETE née");
    Files.delete(folder);
    expect(service, "the end");
    try {
      folder.register(service, ENTRY_CREATE);
    } catch (NoSuchFileException e) {
      System.out.println("missing");
    }
    root.register(service, ENTRY_CREATE).cancel();
    service.close();
    try {
      service.take();
    } catch (ClosedWatchServiceException e) {
      System.out.println("closed");
    }
  }

  static void workInside(Path root) throws Exception {
    Files.createDirectories(root.resolve("first/inner"));
    Files.writeString(root.resolve("first/inner/file"), "text");
    Files.createSymbolicLink(root.resolve("first/link"), Path.of("inner"));
    try (var outer = (SecureDirectoryStream<Path>) Files.newDirectoryStream(root.resolve("first"))) {
      // The stream follows the directory, not its name.
      Files.move(root.resolve("first"), root.resolve("second"));
      try (var inner = outer.newDirectoryStream(Path.of("inner"), LinkOption.NOFOLLOW_LINKS)) {
        for (Path entry : inner) System.out.println(entry.getFileName());
        inner.move(Path.of("file"), outer, Path.of("moved"));
      }
      try {
        outer.newDirectoryStream(Path.of("link"), LinkOption.NOFOLLOW_LINKS);
      } catch (FileSystemException e) {
        System.out.println("the link is not followed");
      }
      try (var channel = outer.newByteChannel(Path.of("moved"), Set.of(StandardOpenOption.READ))) {
        System.out.println(channel.size());
      }
      var view = outer.getFileAttributeView(Path.of("link"), BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
      System.out.println(view.readAttributes().isSymbolicLink());
      outer.deleteFile(Path.of("moved"));
      outer.deleteFile(Path.of("link"));
      outer.deleteDirectory(Path.of("inner"));
    }
    Files.delete(root.resolve("second"));
  }

  public static void main(String[] args) throws Exception {
    Path root = Files.createTempDirectory("directories");
    watch(root);
    // Only Linux has these streams.
    if (System.getProperty("os.name").equals("Linux")) workInside(root);
    Files.delete(root);
  }
}
