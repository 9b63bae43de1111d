// library: jdk
// options: -Dsun.misc.unsafe.memory.access=allow
// expect: compiled
// args: 20000
// stress-args: 30
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import sun.misc.Unsafe;

/** `Unsafe`, on fields, statics, arrays and memory outside the heap. */
public class RawMemory {
    static final Unsafe U = unsafe();
    static Object shared;

    boolean flag;
    byte tiny;
    char letter;
    short small;
    int count = 1;
    long big;
    float single;
    double wide;
    Object link;

    static Unsafe unsafe() {
        try {
            Field field = Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            return (Unsafe) field.get(null);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static long at(String name) throws Exception {
        return U.objectFieldOffset(RawMemory.class.getDeclaredField(name));
    }

    static void fields(int rounds) throws Exception {
        RawMemory o = (RawMemory) U.allocateInstance(RawMemory.class);
        System.out.println(o.count);
        long flag = at("flag"), tiny = at("tiny"), letter = at("letter"), small = at("small"), count = at("count");
        long big = at("big"), single = at("single"), wide = at("wide"), link = at("link");
        Field field = RawMemory.class.getDeclaredField("shared");
        Object base = U.staticFieldBase(field);
        long offset = U.staticFieldOffset(field);
        // An old object that gets young ones shows whether the stores have the write barrier.
        System.gc();
        for (int i = 0; i < rounds; i++) {
            U.putBoolean(o, flag, i % 3 == 0);
            U.putByteVolatile(o, tiny, (byte) (i * 37));
            U.putChar(o, letter, (char) -i);
            U.putShort(o, small, (short) (i * 999));
            U.putFloat(o, single, i / 7f);
            U.putDoubleVolatile(o, wide, i / -7d);
            Sum.add(o.count + U.getAndAddInt(o, count, i) + o.count);
            Sum.add(U.compareAndSwapLong(o, big, o.big + i % 2, (long) i << 30) ? o.big : -1);
            U.compareAndSwapObject(o, link, o.link, new int[] {i});
            U.putObject(base, offset, new long[200]);
            Sum.add(((int[]) U.getObject(o, link))[0] + ((long[]) shared).length);
            Sum.add(o.tiny + U.getByte(o, tiny) + o.letter + U.getChar(o, letter) + o.small + U.getShort(o, small));
            Sum.add(o.flag == U.getBoolean(o, flag) ? o.single + U.getFloat(o, single) + o.wide + U.getDouble(o, wide) : 0);
        }
        Sum.print("fields");
    }

    static void blocks() {
        int[] words = {0x04030201, 0x08070605, -1};
        long block = U.allocateMemory(12);
        U.copyMemory(words, Unsafe.ARRAY_INT_BASE_OFFSET, null, block, 12);
        block = U.reallocateMemory(block, 4096);
        U.setMemory(block + 9, 7, (byte) 0x5a);
        System.out.println(Long.toHexString(U.getLong(block + 1)) + " " + Long.toHexString(U.getLong(block + 8)));
        U.putAddress(block, 77);
        System.out.println(U.getAddress(block) + " " + U.arrayIndexScale(char[].class));
        U.freeMemory(block);
        int[] swapped = new int[3];
        ByteBuffer direct = ByteBuffer.allocateDirect(400).order(ByteOrder.BIG_ENDIAN);
        direct.asIntBuffer().put(Arrays.copyOf(words, 100));
        direct.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(swapped);
        System.out.println(Arrays.toString(swapped));
    }

    public static void main(String[] args) throws Exception {
        fields(Integer.parseInt(args[0]));
        blocks();
        for (Runnable misuse : new Runnable[] {
            () -> U.allocateMemory(-1), () -> U.allocateMemory(1L << 60), () -> U.throwException(new Exception()),
        }) {
            try {
                misuse.run();
            } catch (Throwable e) {
                System.out.println(e.getClass());
            }
        }
    }
}
