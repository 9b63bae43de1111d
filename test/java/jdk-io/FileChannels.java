// library: jdk
import static java.nio.file.StandardOpenOption.*;

import java.nio.*;
import java.nio.channels.*;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.*;

/** File channels: positions, vectors, transfers, locks and mappings. */
public class FileChannels {
    static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes());
    }

    static void print(Path path) throws Exception {
        System.out.println(Files.readString(path).replace("\0", ".").replaceAll("\\.{20,}", "..."));
    }

    public static void main(String[] args) throws Exception {
        Path path = Files.createTempFile("channel", ""), other = Files.createTempFile("channel", "");
        try (FileChannel channel = FileChannel.open(path, READ, WRITE); FileChannel second = FileChannel.open(other, READ, WRITE)) {
            positions(channel);
            print(path);
            transfers(channel, second);
            print(other);
            locks(channel, path);
            mappings(channel, path);
        } finally {
            Files.delete(path);
            Files.delete(other);
        }
    }

    static void positions(FileChannel channel) throws Exception {
        System.out.println(channel.write(new ByteBuffer[] {bytes("abc"), bytes(""), bytes("defgh")}) + " " + channel.position());
        System.out.println(channel.write(bytes("XYZ"), 10) + " " + channel.position() + " " + channel.size());
        ByteBuffer heap = ByteBuffer.allocate(2), direct = ByteBuffer.allocateDirect(64);
        System.out.println(channel.position(1).read(new ByteBuffer[] {heap, direct}) + " " + heap.get(1) + " " + direct.get(0));
        System.out.println(channel.read(direct) + " " + channel.read(direct, 11) + " " + channel.read(direct, 99));
        System.out.println(channel.truncate(12).position() + " " + channel.read(new ByteBuffer[] {direct}));
        channel.force(true);
    }

    static void transfers(FileChannel from, FileChannel to) throws Exception {
        System.out.println(from.transferTo(2, 100, to) + " " + from.position() + " " + to.position());
        System.out.println(to.transferFrom(from.position(0), 3, 4) + " " + from.position() + " " + to.position());
        System.out.println(" " + from.transferTo(0, 5, Channels.newChannel(System.out)));
    }

    static void locks(FileChannel channel, Path path) throws Exception {
        FileLock lock = channel.lock(0, 4, false);
        try (FileChannel rival = FileChannel.open(path, READ, WRITE)) {
            System.out.println(rival.tryLock(4, 4, true).isShared());
            try {
                rival.tryLock();
            } catch (OverlappingFileLockException e) {
                System.out.println(e);
            }
        }
        lock.release();
        System.out.println(lock.isValid() + " " + channel.tryLock().isValid());
    }

    static void mappings(FileChannel channel, Path path) throws Exception {
        MappedByteBuffer shared = channel.map(MapMode.READ_WRITE, 2, 10_000);
        MappedByteBuffer view = channel.map(MapMode.READ_ONLY, 0, 10_002);
        MappedByteBuffer copy = channel.map(MapMode.PRIVATE, 0, 8);
        copy.put(0, (byte) '!');
        shared.put(0, (byte) '<').put(9_999, (byte) '>');
        channel.write(bytes("w"), 3);
        System.out.println(channel.size() + " " + (char) shared.get(1) + (char) view.get(3) + (char) copy.get(0));
        print(path);
        shared.put(4, (byte) '+');
        shared.force();
        System.out.println((char) view.get(6) + " " + view.load().isLoaded() + " " + channel.map(MapMode.READ_ONLY, 0, 0).capacity());
        System.out.println((char) channel.map(MapMode.READ_ONLY, 10_001, 1).get());
        channel.close();
        shared.put(5, (byte) '-');
        print(path);
    }
}
