// library: jdk
// options: -Xmx400m
// hotspot: -XX:MaxDirectMemorySize=1g
// driver: ../../runtime/limits.test.ts
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.*;
import java.util.*;
import sun.misc.Unsafe;

/** With most of the memory outside the heap taken: dropped buffers and mappings, and transfers that are larger still. */
public class OffHeap {
    static final int MIB = 1 << 20;

    static int depth(int levels) { return levels == 0 ? 0 : 1 + depth(levels - 1); }

    public static void main(String[] args) throws Exception {
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        ((Unsafe) field.get(null)).allocateMemory(266L * MIB);
        byte[] data = new byte[23 * MIB + 3];
        for (int at = 0; at < data.length; at += 4099) data[at] = (byte) at;
        Path path = Path.of(args[0], "large");
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            for (int round = 0; round < 30; round++) ByteBuffer.allocateDirect(MIB).put(0, (byte) 1);
            for (int round = 0; round < 30; round++) file.map(FileChannel.MapMode.READ_WRITE, 0, MIB);
            System.out.println("garbage leaves room for a stack: " + depth(5000));

            ByteBuffer buffer = ByteBuffer.wrap(data);
            System.out.println(file.write(buffer) + " " + buffer + " " + Arrays.equals(Files.readAllBytes(path), data));
            buffer = ByteBuffer.allocate(data.length + 10);
            System.out.println(file.read(buffer, 5) + " " + buffer + " " + Arrays.equals(buffer.array(), 0, data.length - 5, data, 5, data.length));
            System.out.println(file.read(buffer.clear()));
            ByteBuffer[] pair = {ByteBuffer.allocate(7), buffer.clear()};
            System.out.println(file.position(0).read(pair) + " " + buffer + " " + Arrays.equals(buffer.array(), 0, data.length - 7, data, 7, data.length));
            System.out.println(file.write(new ByteBuffer[] {pair[0].flip(), buffer.flip()}) + " " + file.size());
        }
    }
}
