/** A dynamic constant is computed once, at its first use, and a failure is remembered. */
public class DynamicConstants {
    enum Colour { RED, GREEN }

    static long multiply(long a, int b) {
        System.out.println("multiplying by " + b);
        System.gc();
        return a * b;
    }

    static float fail() {
        System.out.println("failing");
        throw new IllegalStateException();
    }

    public static void main(String[] args) {
        for (int round = 0; round < 3; round++) {
            System.out.println(Constants.nothing() + " " + Constants.primitive() + " " + Constants.colour());
            System.out.println(Constants.ownField() + " " + Constants.otherField() + " " + Constants.cast());
            System.out.println(Constants.nested() + " " + Constants.product());
            System.out.println(((StringBuilder) Constants.constructed()).append(round));
            try { Constants.noColour(); } catch (BootstrapMethodError e) { System.out.println("no such colour"); }
            try {
                Constants.failing();
            } catch (BootstrapMethodError e) {
                System.out.println(round == 0 ? e.getCause() : "failed again");
            }
        }
    }
}
