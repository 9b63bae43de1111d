// cortado: -Xmx512k
// hotspot: -Xmx8m
// stress-args: 2000
/** OutOfMemoryError can be caught in any kind of allocation, and the heap is whole afterwards. */
public class OutOfMemory {
    static Object[] hoard;
    static int size;

    static Object make(int kind, String text) {
        return switch (kind) {
            case 0 -> new long[size];
            case 1 -> new Object[size][3];
            case 2 -> text + kind;
            case 3 -> text.toCharArray().clone();
            default -> new OutOfMemory();
        };
    }

    static void fill(int kind) {
        int[] witness = {kind};
        String text = new String(new char[size]);
        try {
            synchronized (witness) {
                while (true) hoard = new Object[] {hoard, make(kind, text)};
            }
        } catch (OutOfMemoryError e) {
            hoard = null;
            System.out.println(e + " in kind " + witness[0] + ", then " + new byte[100000].length);
        }
    }

    public static void main(String[] args) {
        boolean small = args.length > 0;
        size = small ? Integer.parseInt(args[0]) : 20;
        // Filling the heap with the smallest objects takes too long when each allocation collects.
        for (int kind = 0; kind < 5; kind++) if (!small || kind != 1 && kind != 4) fill(kind);
        // The sizes in bytes of these wrap round in 32 bits.
        for (int length : new int[] {0x7fffffff, 0x7ffffff0, 0x40000000, 0x20000001, 0x1fffffff, 0x1000000}) {
            int refused = 0;
            try { size = new long[length].length; } catch (OutOfMemoryError e) { refused++; }
            try { hoard = new Object[length]; } catch (OutOfMemoryError e) { refused++; }
            try { hoard = new byte[2][length]; } catch (OutOfMemoryError e) { refused++; }
            System.out.println(length + ": refused " + refused);
        }
    }
}
