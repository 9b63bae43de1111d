import p.Library;

/** Everything was public when this was compiled, and is less so when it runs. */
public class Access {
    static class Heir extends Library {
        Object inherited(int which) {
            switch (which) {
                case 0: return protectedField + protectedMethod() + Library.protectedStatic();
                case 1: return packageMethod();
                default: return super.privateMethod();
            }
        }
    }

    static class ExtendsHidden extends Library.Hidden {}
    static class ImplementsHidden implements Library.HiddenFace {}

    static Object use(int which, Library library) {
        switch (which) {
            case 0: case 1: case 2: return new Heir().inherited(which);
            case 3: return library.privateField;
            case 4: return library.packageField = 1;
            case 5: return library.protectedField;
            case 6: return library.privateMethod();
            case 7: return library.packageMethod();
            case 8: return library.protectedMethod();
            case 9: return Library.protectedStatic();
            case 10: return new Library(1);
            case 11: return new Library.Hidden();
            case 12: return new Library.Hidden[1][1];
            case 13: return Library.Hidden.class;
            case 14: return (Object) library instanceof Library.Hidden[];
            case 15: return new ExtendsHidden();
            case 16: return new ImplementsHidden();
            case 17: return Library.Visible.inheritedFromHidden();
            case 18: return ((java.util.function.IntSupplier) library::privateMethod).getAsInt();
            default: return library.fromInside();
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            for (int which = 0; which < 20; which++) {
                try {
                    System.out.println(which + " " + use(which, new Library()));
                } catch (LinkageError e) {
                    System.out.println(which + " " + e.getClass().getName());
                }
            }
        }
    }
}
