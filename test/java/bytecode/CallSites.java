/** Uses of the standard bootstrap methods that javac does not emit, right and wrong. */
public class CallSites {
    static int seven() { return 7; }
    private static int secret() { return 0; }

    static String list(String label, long... numbers) {
        long sum = 0;
        for (long number : numbers) sum += number;
        return label + sum;
    }

    static Object loud(String name) {
        return new Object() {
            @Override public String toString() { System.out.println("asked " + name); return name; }
        };
    }

    public static void main(String[] args) {
        String[] names = Sites.names().split(",");
        for (int round = 0; round < 3; round++) {
            for (int i = 0; i < names.length; i++) {
                try {
                    String text = Sites.run(i).toString();
                    System.out.println(names[i] + ": " + (text.length() > 99 ? text.length() + " " + text.hashCode() : text));
                } catch (LinkageError | StackOverflowError e) {
                    System.out.println(names[i] + ": " + e.getClass().getName());
                }
            }
        }
    }
}
