// library: jdk
// driver: ../../runtime/input.test.ts
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;

/** Walks, reads, copies and lists a tree whose names are not all UTF-8. */
public class OddNames {
    static String escaped(Object name) { return name.toString().replace("\ufffd", "?"); }

    public static void main(String[] args) throws Exception {
        Path root = Path.of(args[0]), copy = Files.createTempDirectory(root.getParent(), "copy").resolve("tree");
        for (Path path : Files.walk(root).sorted().collect(Collectors.toList())) {
            Path real = path.toRealPath();
            System.out.println(escaped(root.relativize(path).toUri().getRawPath().replaceAll(".*/(?=.)", "")) + " " + escaped(root.relativize(real))
                + " " + (Files.isRegularFile(real) ? Files.readString(real) : "-"));
            Files.copy(path, copy.resolve(root.relativize(path)), LinkOption.NOFOLLOW_LINKS);
        }
        System.out.println(Arrays.stream(root.toFile().list()).map(OddNames::escaped).sorted().collect(Collectors.toList()));
        for (Path path : Files.walk(copy).sorted(Comparator.reverseOrder()).collect(Collectors.toList())) Files.delete(path);
    }
}
