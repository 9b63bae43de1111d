package idioms;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes and reads messages in a heap buffer and in a direct one. */
public final class Buffers extends Idiom {
    private final ByteBuffer heap = ByteBuffer.allocate(8192);
    private final ByteBuffer direct = ByteBuffer.allocateDirect(8192).order(ByteOrder.LITTLE_ENDIAN);

    private static int exchange(ByteBuffer buffer, int seed) {
        buffer.clear();
        for (int i = 0; i < 500; i++) {
            buffer.put((byte) i).putShort((short) seed).putInt(i * seed).putDouble(i * 0.5);
        }
        buffer.flip();
        int sum = 0;
        while (buffer.hasRemaining()) {
            sum = mix(sum, buffer.get() + buffer.getShort() + buffer.getInt() + (int) buffer.getDouble());
        }
        return sum;
    }

    public Buffers() {
        super(1686630970);
    }

    @Override
    int work(int seed) {
        return mix(exchange(heap, seed), exchange(direct, seed + 1));
    }
}
