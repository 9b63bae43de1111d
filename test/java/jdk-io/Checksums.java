// library: jdk
// quick: profiled@jdk
// args: 1
// stress-args: 211
import java.nio.ByteBuffer;
import java.util.*;
import java.util.zip.*;

/** The library's loops over bytes that templates stand in for, at each length around those where they change their way. */
public class Checksums {
    public static void main(String[] args) {
        int stride = Integer.parseInt(args[0]);
        byte[] data = new byte[14_000];
        new Random(5).nextBytes(data);
        ByteBuffer direct = ByteBuffer.allocateDirect(data.length).put(data);
        for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
            for (int length = 0; length < data.length - 20; length += length % 4096 < 850 ? stride : 97 * stride) {
                int from = length % 19;
                if (length % 5 == 0) checksum.reset();
                checksum.update(data, from, length);
                Sum.add(checksum.getValue());
                checksum.update(direct.limit(from + length).position(from));
                Sum.add(checksum.getValue());
            }
            Sum.print(checksum.getClass().getName());
        }
        for (int length = 0; length < 70; length += stride) {
            for (int at = 0; at <= length; at++) mismatch(length, at, direct);
        }
        Sum.print("mismatch");
    }

    static void mismatch(int length, int at, ByteBuffer direct) {
        byte[] bytes = new byte[length + 1];
        char[] chars = new char[length + 1];
        long[] longs = new long[length + 1];
        float[] floats = new float[length + 1], otherNans = new float[length + 1];
        bytes[at] = 1;
        chars[at] = 0x100;
        longs[at] = 1L << 63;
        floats[at / 2] = Float.NaN;
        otherNans[at / 2] = Float.intBitsToFloat(0x7fc00001);
        floats[at] = -0f;
        Sum.add(Arrays.mismatch(bytes, 0, length, new byte[length + 3], 3, length + 3));
        Sum.add(Arrays.compare(chars, 0, length, new char[length], 0, length));
        Sum.add(Arrays.mismatch(longs, new long[length]));
        Sum.add(Arrays.mismatch(floats, 0, length, otherNans, 0, length));
        Sum.add(direct.clear().put(bytes).flip().mismatch(ByteBuffer.allocate(length)));
    }
}
