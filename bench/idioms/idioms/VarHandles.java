package idioms;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and updates a field, array elements and a byte view through constant VarHandles. */
public final class VarHandles extends Idiom {
    private static final VarHandle COUNT;
    private static final VarHandle CELLS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    static {
        try {
            COUNT = MethodHandles.lookup().findVarHandle(VarHandles.class, "count", int.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private volatile int count;

    public VarHandles() {
        super(-697150193);
    }

    @Override
    int work(int seed) {
        long[] cells = new long[64];
        byte[] bytes = new byte[256];
        COUNT.setRelease(this, seed);
        int sum = 0;
        for (int i = 0; i < 3000; i++) {
            int before = (int) COUNT.getAcquire(this);
            COUNT.compareAndSet(this, before, before + i);
            sum += (int) (long) CELLS.getAndAdd(cells, i & 63, (long) i);
            INTS.set(bytes, i & 127, sum);
            sum ^= (int) INTS.get(bytes, (i * 7) & 127);
        }
        return mix(sum, count);
    }
}
