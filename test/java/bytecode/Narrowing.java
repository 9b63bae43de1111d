/** An int that is stored in, or returned as, a narrower type loses its high bits; a boolean keeps only the lowest. */
public class Narrowing {
    public static void main(String[] args) {
        for (int value : new int[] {0, 1, 2, 3, -1, -2, 128, 256, 32768, 65536, 0x12345678, 0x80000000}) {
            Narrow.checkZ(value); Sum.print("boolean " + value);
            Narrow.checkB(value); Sum.print("byte " + value);
            Narrow.checkC(value); Sum.print("char " + value);
            Narrow.checkS(value); Sum.print("short " + value);
        }
    }
}
