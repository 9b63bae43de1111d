// library: jdk
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.*;
import static java.nio.file.StandardOpenOption.*;

import java.nio.file.*;
import java.nio.file.attribute.*;
import java.time.Instant;
import java.util.*;
import java.util.stream.Stream;

/** java.nio.file: content, links, attributes, copies and the module image. */
public class NioFiles {
    static Path root;

    interface Action {
        Object run() throws Exception;
    }

    static void show(String what, Action action) {
        Object result;
        try {
            result = action.run();
        } catch (Exception e) {
            result = e;
        }
        System.out.println(what + ": " + String.valueOf(result).replace(root.toString(), "~"));
    }

    static List<Path> tree() throws Exception {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }

    public static void main(String[] args) throws Exception {
        root = Files.createTempDirectory("nio").toRealPath();
        try {
            Path file = root.resolve("dir/sub/file");
            content(file);
            links(file);
            attributes(file);
            copies(file);
            show("tree", NioFiles::tree);
            moduleImage();
        } finally {
            for (Path path : tree()) Files.delete(path);
        }
    }

    static void content(Path file) {
        show("no parent", () -> Files.writeString(file, "x"));
        show("directories", () -> Files.createDirectories(file.getParent()));
        show("write", () -> Files.writeString(Files.writeString(file, "one\n"), "two\n", APPEND));
        show("read", () -> Files.readAllLines(file) + " " + Files.size(file));
        show("exists", () -> Files.write(file, new byte[1], CREATE_NEW));
        show("exists", () -> Files.createDirectory(file));
        show("directory", () -> Files.readAllBytes(root));
        show("not a directory", () -> Files.list(file));
        show("not a directory", () -> Files.size(file.resolve("x")));
        show("missing", () -> Files.size(root.resolve("x")));
        show("too long", () -> Files.createFile(root.resolve("n".repeat(300))));
        show("not empty", () -> Files.deleteIfExists(file.getParent()));
        show("kinds", () -> List.of(Files.isDirectory(root), Files.isRegularFile(root), Files.notExists(root.resolve("x")),
                Files.isReadable(file), Files.isExecutable(file), Files.exists(file.resolve("x"))));
        show("delete on close", () -> Files.exists(Files.write(root.resolve("brief"), new byte[1], CREATE, DELETE_ON_CLOSE)));
    }

    static void links(Path file) {
        Path link = root.resolve("link"), loop = root.resolve("loop");
        show("link", () -> Files.readSymbolicLink(Files.createSymbolicLink(link, root.relativize(file))));
        show("real", () -> link.toRealPath() + " " + link.toFile().getCanonicalPath() + " " + Files.isSameFile(link, file));
        show("kind", () -> Files.isSymbolicLink(link) + " " + Files.isRegularFile(link, NOFOLLOW_LINKS));
        show("not followed", () -> Files.newByteChannel(link, READ, NOFOLLOW_LINKS));
        show("not a link", () -> Files.readSymbolicLink(file));
        show("loop", () -> Files.size(Files.createSymbolicLink(loop, loop)));
        show("hard", () -> Files.getAttribute(Files.createLink(root.resolve("hard"), file), "unix:nlink"));
    }

    static void attributes(Path file) {
        show("permissions", () -> PosixFilePermissions.toString(
                Files.getPosixFilePermissions(Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r----x")))));
        show("private", () -> PosixFilePermissions.toString(Files.getPosixFilePermissions(root)));
        for (String time : List.of("1969-07-20T20:17:00Z", "2031-02-03T04:05:06.789123Z")) {
            show("time", () -> Files.getLastModifiedTime(Files.setLastModifiedTime(file, FileTime.from(Instant.parse(time)))));
        }
        show("owner", () -> Files.getOwner(Files.setOwner(file, Files.getOwner(root))).equals(Files.getOwner(root)));
        show("unknown user", () -> root.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("no such user"));
        show("store", () -> Files.getFileStore(file).type() + " " + (Files.getFileStore(file).getTotalSpace() > 0));
    }

    static void copies(Path file) {
        Path copy = root.resolve("copy"), moved = root.resolve("moved");
        show("copy", () -> Files.mismatch(file, Files.copy(file, copy, COPY_ATTRIBUTES)) + " " + Files.getLastModifiedTime(copy));
        show("DOS attributes", () -> Files.readAttributes(copy, DosFileAttributes.class).isHidden());
        show("copy again", () -> Files.copy(file, copy));
        show("copy a link", () -> Files.isSymbolicLink(Files.copy(root.resolve("link"), root.resolve("link2"), NOFOLLOW_LINKS)));
        show("copy a directory", () -> Files.copy(file.getParent(), root.resolve("empty"), COPY_ATTRIBUTES));
        show("move", () -> Files.readAllLines(Files.move(copy, moved, ATOMIC_MOVE)));
        show("move over", () -> Files.move(moved, file.getParent(), REPLACE_EXISTING));
    }

    static void moduleImage() {
        show("resource", () -> Arrays.hashCode(Object.class.getResourceAsStream("Object.class").readAllBytes()));
        show("no resource", () -> Object.class.getResource("Nothing.class"));
    }
}
