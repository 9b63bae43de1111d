/** A NullPointerException says what could not be done, and which expression was null. */
public class NullMessages {
    static NullMessages shared;
    static int[][] grid = new int[2][];
    NullMessages next;
    long value;

    static NullMessages none(int ignored, String[] alsoIgnored) { return null; }

    void touch(Object o, double d) {}

    Object provoke(int kind, NullMessages parameter, Runnable task) {
        byte[] bytes = null;
        Object[] objects = null;
        int index = 1;
        switch (kind) {
            case 0: return parameter.value;
            case 1: next.value = 1; break;
            case 2: return shared.next;
            case 3: none(1, null).touch(null, 2); break;
            case 4: task.run(); break;
            case 5: return bytes.length;
            case 6: return bytes[0];
            case 7: objects[0] = null; break;
            case 8: return grid[index][0];
            case 9: grid[0][0] = 1; break;
            case 10: throw (Error) (Object) parameter;
            case 11: synchronized (next) { break; }
            case 12: return (kind > 0 ? next : shared).value;
            case 13: { Integer boxed = null; return boxed + 1; }
            case 14: { String text = null; return text.indexOf("x", 1); }
            default: throw new NullPointerException();
        }
        return null;
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            for (int kind = 0; kind < 16; kind++) {
                try {
                    System.out.println(kind + " gave " + new NullMessages().provoke(kind, null, null));
                } catch (NullPointerException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
