// expect: compiled
// stress-args: 12
/** The compiler reads constant objects. Past a cast that always fails, it must not read one as another class. */
public class MiscastConstants {
    static final Object NUMBERS = new int[] {0x1234568, 0x2345678, 0x3456788};
    static final Object LONG = Long.valueOf(0x123456802345678L);
    static final Object TEXT = "text";

    static int use(int kind) {
        switch (kind) {
            case 0: return ((String) NUMBERS).length();
            case 1: return ((String) LONG).charAt(0);
            case 2: return ((Enum<?>) LONG).name().length();
            case 3: return ((Class<?>) NUMBERS).isInstance(TEXT) ? 1 : 0;
            case 4: return ((Object[]) NUMBERS)[1].hashCode();
            default: return ((String) TEXT).length();
        }
    }

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
        for (int kind = 0; kind < 6; kind++) use(5);
        for (int round = 0; round < rounds; round++) {
            try { Sum.add(use(round % 6)); } catch (ClassCastException e) { Sum.add(-1); }
        }
        System.gc();
        Sum.print("casts");
    }
}
