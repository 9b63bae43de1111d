// library: jdk
import java.lang.invoke.*;
import java.nio.*;
import java.util.Arrays;

/** Variable handles for fields, arrays and views, at call sites whose types fit them and at ones that must convert. */
public class Variables {
    static long counter;
    static String label = "start";
    final int fixed = 5;
    volatile int state;
    boolean flag;
    byte small;
    double real;
    Variables next;

    interface Action { Object run() throws Throwable; }

    static void show(Action action) {
        try { System.out.println(action.run()); } catch (Throwable e) { System.out.println(e.getClass().getName()); }
    }

    static VarHandle field(String name, Class<?> type) throws Exception { return MethodHandles.lookup().findVarHandle(Variables.class, name, type); }

    /** One call site for handles of several classes. */
    static Object read(VarHandle handle, Variables from) { return handle.get(from); }

    public static void main(String[] args) throws Throwable {
        VarHandle state = field("state", int.class), next = field("next", Variables.class), flag = field("flag", boolean.class);
        VarHandle small = field("small", byte.class), real = field("real", double.class), fixed = field("fixed", int.class);
        VarHandle counter = MethodHandles.lookup().findStaticVarHandle(Variables.class, "counter", long.class);
        VarHandle label = MethodHandles.lookup().unreflectVarHandle(Variables.class.getDeclaredField("label"));
        VarHandle longs = MethodHandles.arrayElementVarHandle(long[].class), objects = MethodHandles.arrayElementVarHandle(Object[].class);
        VarHandle view = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
        VarHandle buffer = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
        Variables v = new Variables();
        long[] numbers = new long[3];
        byte[] bytes = new byte[12];
        for (int i = 0; i < 2000; i++) {
            state.getAndAdd(v, i);
            while (!counter.weakCompareAndSet(Variables.counter, Variables.counter + i)) Thread.onSpinWait();
            next.setRelease(v, new Variables());
            longs.getAndBitwiseXor(numbers, i % 3, (long) i << 30);
            view.set(bytes, i % 9, (int) view.get(bytes, 0) + i);
        }
        System.out.println((int) state.getVolatile(v) + " " + (long) counter.get() + " " + Arrays.toString(numbers) + Arrays.toString(bytes));
        System.out.println(next.compareAndSet(v, v, null) + " " + next.compareAndSet(v, v.next, v) + " " + ((Variables) next.getAcquire(v) == v));
        System.out.println((boolean) flag.getAndBitwiseOr(v, true) + " " + (byte) small.getAndAdd(v, (byte) -3) + " " + (double) real.compareAndExchange(v, 0.0, 1.5));
        System.out.println((String) label.getAndSet("end") + Variables.label + " " + (int) fixed.get(v) + " " + (long) buffer.get(ByteBuffer.wrap(bytes), 1));
        for (VarHandle handle : new VarHandle[] {state, flag, small, real, fixed}) System.out.println(read(handle, v));
        System.out.println(read(next, v) == v);
        show(() -> (long) state.get(v));
        show(() -> counter.getAndAdd(1));
        show(() -> state.compareAndSet(v, (Integer) v.state, (short) 9));
        show(() -> state.toMethodHandle(VarHandle.AccessMode.GET).invoke(v));
        show(() -> (int) state.withInvokeExactBehavior().get(v));

        show(() -> (int) state.withInvokeExactBehavior().get((Object) v));
        show(() -> (int) state.get((Variables) null));
        show(() -> (int) state.get("text"));
        show(() -> (int) state.get());
        show(() -> (short) state.get(v));
        show(() -> (String) next.get(v));
        show(() -> next.getAndSet(v, "text"));
        show(() -> next.getAndAdd(v, v));
        show(() -> (int) fixed.getAndSet(v, 6));
        show(() -> (long) longs.get(numbers, 3));
        show(() -> (long) longs.get(new int[1], 0));
        show(() -> objects.getAndSet(new String[1], 0, 1));
        show(() -> objects.getAndSet(new String[1], 0, (Object) 1));
        show(() -> (int) view.get(bytes, 9));
        show(() -> (int) ((VarHandle) null).get(v));
    }
}
