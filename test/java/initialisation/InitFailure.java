// compare: stderr
/** A failed initialiser runs once; later uses get NoClassDefFoundError. */
public class InitFailure {
    static int fail(Throwable thrown) {
        System.out.println("initialising");
        if (thrown instanceof Error error) throw error;
        throw (RuntimeException) thrown;
    }

    static class Wrapped { static int value = fail(new IllegalStateException("wrapped")); static void call() {} }
    static class Bare { static int value = fail(new AssertionError("not wrapped")); }
    static class Parent { static int value = fail(new ArithmeticException()); }
    static class Child extends Parent { static { System.out.println("unreachable"); } }
    interface Face { int VALUE = fail(new RuntimeException("interface")); default void method() {} }
    static class Implementer implements Face {}
    static class Chained { static int value = Wrapped.value; }
    static class Fatal { static int value = fail(new UnsupportedOperationException("fatal")); }

    /** Its method gets hot during the initialiser, and must not be callable once that has failed. */
    static class Hot {
        static int twice(int x) { return 2 * x; }
        static { for (int i = 0; i < 3000; i++) callHot(); fail(new RuntimeException("hot")); }
    }

    static int callHot() { return Hot.twice(4); }

    static void use(int which) {
        switch (which) {
            case 0 -> Wrapped.value++;
            case 1 -> Wrapped.call();
            case 2 -> new Bare();
            case 3 -> new Child();
            case 4 -> Parent.value = 1;
            case 5 -> new Implementer();
            case 6 -> Chained.value++;
            default -> callHot();
        }
    }

    public static void main(String[] args) {
        for (int which = 0; which < 8; which++) {
            for (int attempt = 0; attempt < 3; attempt++) {
                try {
                    use(which);
                    System.out.println(which + " worked");
                } catch (ExceptionInInitializerError e) {
                    System.out.println(which + " " + e + " from " + e.getCause());
                } catch (Error e) {
                    System.out.println(which + " " + e);
                    if (which < 2) e.printStackTrace();
                }
            }
        }
        Fatal.value++;
    }
}
