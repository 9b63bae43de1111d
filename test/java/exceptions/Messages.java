/** The messages of the exceptions that the VM itself throws. */
public class Messages {
    static class Apple {}
    static class Pear {}
    static class Sheep { Object copy() throws CloneNotSupportedException { return clone(); } }

    static Object provoke(int kind, int five, Object apple) throws Exception {
        int[] ints = new int[five];
        Object[] strings = new String[five];
        switch (kind) {
            case 0: return five / (five - 5);
            case 1: return 1L % (five - 5);
            case 2: return ints[five];
            case 3: return strings[-five] = null;
            case 4: return (new long[0])[0x80000000];
            case 5: return new Apple[-five];
            case 6: return new int[1][-five];
            case 7: return strings[0] = apple;
            case 8: return strings[0] = ints;
            case 9: return (Pear) apple;
            case 10: return (String) apple;
            case 11: return (Integer) (Object) "text";
            case 12: return (Apple[]) (Object) ints;
            case 13: return new Sheep().copy();
            case 14: apple.notify(); return null;
            case 15: apple.wait(); return null;
            case 16: return Class.forName("no.such.Type");
            case 17: System.arraycopy(ints, 3, ints, 0, five); return null;
            case 18: System.arraycopy(ints, 0, new long[five], 0, 1); return null;
            default: Thread.sleep(-five); return null;
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            for (int kind = 0; kind < 20; kind++) {
                try {
                    System.out.println(kind + " gave " + provoke(kind, 5, new Apple()));
                } catch (Exception e) {
                    System.out.println(e);
                }
            }
        }
    }
}
