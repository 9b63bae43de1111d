/** Fields of every width, inherited and hidden, must not overlap and must extend by their own sign rule. */
public class Fields {
    static class Base {
        byte b; long l; boolean z; char c; Object o; short s; float f; int i; double d; byte tail;
    }

    static class Derived extends Base {
        byte b; short s2; volatile long l2; boolean z2; volatile int i2; String o2;
    }

    interface Constants {
        int INT = 0x12345678;
        long[] TABLE = {1L << 40};
    }

    static class Statics implements Constants {
        static byte b; static boolean z; static char c; static short s; static int i;
        static long l; static float f; static double d; static Object o;
    }

    static class MoreStatics extends Statics {}

    static void dump(Derived p) {
        Sum.add(((Base) p).b); Sum.add(p.l); Sum.add(p.z); Sum.add(p.c); Sum.add(p.o == p); Sum.add(p.s);
        Sum.add(p.f); Sum.add(p.i); Sum.add(p.d); Sum.add(p.tail);
        Sum.add(p.b); Sum.add(p.s2); Sum.add(p.l2); Sum.add(p.z2); Sum.add(p.i2); Sum.add(p.o2);
    }

    static void instance(long v) {
        Derived p = new Derived();
        dump(p);
        p.tail = (byte) v; dump(p);
        p.d = v; p.f = v; p.c = (char) v; dump(p);
        ((Base) p).b = (byte) ~v; p.s2 = (short) v; p.z2 = true; dump(p);
        p.l = v; p.i = (int) v; p.o = p; p.s = (short) v; p.z = v < 0; dump(p);
        p.b = (byte) v; p.l2 = ~v; p.i2 = (int) (v >> 8); p.o2 = "text"; dump(p);
        Sum.add(p.b++); Sum.add(--p.c); Sum.add(p.s >>>= 1); Sum.add(p.l2++); Sum.add(p.d /= 3); Sum.add(p.f--);
        dump(p);
    }

    static void statics(long v) {
        Sum.add(Statics.b); Sum.add(Statics.z); Sum.add(Statics.c); Sum.add(Statics.s); Sum.add(Statics.i);
        Sum.add(Statics.l); Sum.add(Statics.f); Sum.add(Statics.d); Sum.add((String) Statics.o);
        MoreStatics.o = v < 0 ? "negative" : null; MoreStatics.d = v; MoreStatics.f = v; MoreStatics.l = v;
        MoreStatics.i = (int) v; MoreStatics.s = (short) v; MoreStatics.c = (char) v; MoreStatics.z = v > 0;
        MoreStatics.b = (byte) v;
        Sum.add(MoreStatics.TABLE[0]++ + MoreStatics.INT);
    }

    static void constants() {
        Sum.add(-1); Sum.add(0); Sum.add(1); Sum.add(2); Sum.add(3); Sum.add(4); Sum.add(5); Sum.add(6);
        Sum.add(-128); Sum.add(127); Sum.add(-32768); Sum.add(32767); Sum.add(32768);
        Sum.add(0L); Sum.add(1L); Sum.add(0f); Sum.add(1f); Sum.add(2f); Sum.add(0d); Sum.add(1d);
        Sum.add("nul \0, é, €, \uD83D\uDE00 and a lone \uD800");
        Sum.add("same" == Holder.text());
        Sum.add(int[][].class.getName());
        Sum.add(Derived.class == new Derived().getClass());
    }

    static class Holder {
        static String text() { return "same"; }
    }

    public static void main(String[] args) {
        long[] values = {-1, 0x7f, 0x80, 0x7fff, 0x8000, 0x80000000L, 0x8123456789abcdefL, 0};
        for (long v : values) instance(v);
        Sum.print("instance fields");
        for (long v : values) statics(v);
        Sum.print("static fields");
        for (long v : values) constants();
        Sum.print("constants");
    }
}
