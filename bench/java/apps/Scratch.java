package apps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A temporary directory for an application's output, which is removed when it is closed. */
final class Scratch implements AutoCloseable {
    final Path root;

    Scratch() throws IOException {
        root = Files.createTempDirectory("cortado-app-");
    }

    /** Everything below a directory, in an order that is the same on every file system. */
    static List<Path> walk(Path directory) throws IOException {
        try (Stream<Path> paths = Files.walk(directory)) {
            return paths.sorted().collect(Collectors.toList());
        }
    }

    static String digest(byte[] bytes) throws NoSuchAlgorithmException {
        StringBuilder text = new StringBuilder();
        for (byte b : MessageDigest.getInstance("SHA-256").digest(bytes)) {
            text.append(Character.forDigit(b >> 4 & 15, 16)).append(Character.forDigit(b & 15, 16));
        }
        return text.toString();
    }

    /** Prints the SHA-256 and the name of each file. */
    void printDigests() throws IOException, NoSuchAlgorithmException {
        for (Path path : walk(root)) {
            if (Files.isRegularFile(path)) {
                System.out.println(digest(Files.readAllBytes(path)) + " " + root.relativize(path));
            }
        }
    }

    @Override
    public void close() throws IOException {
        List<Path> paths = walk(root);
        Collections.reverse(paths);
        for (Path path : paths) {
            Files.delete(path);
        }
    }
}
