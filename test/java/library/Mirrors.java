// options: -Dgiven=yes
import java.lang.reflect.Array;
import java.util.*;

/** Class, arrays made by reflection, and system properties. */
public class Mirrors {
    interface Action { Object run() throws Exception; }

    static void show(Action... actions) {
        for (Action action : actions) {
            try {
                System.out.print(Arrays.deepToString(new Object[] {action.run()}));
            } catch (Exception e) {
                System.out.println(e);
            }
        }
        System.out.println();
    }

    enum Colour { RED { }, GREEN }
    protected static class Plain implements Runnable, Cloneable { public Plain() {} public void run() {} }
    abstract static class Partial {}
    static class Failing { Failing() throws Exception { throw new Exception("from the constructor"); } }
    static class Lazy { static { System.out.println("initialised"); } }
    record Pair(int left) {}

    @SuppressWarnings("deprecation")
    public static void main(String[] args) {
        class Local {}
        Class<?>[] types = {Object.class, int.class, void.class, int[][].class, Plain.class, Plain[].class, Action.class,
            Colour.class, Colour.RED.getClass(), Pair.class, Local.class, Partial.class, Failing.class, Hidden.class};
        for (Class<?> type : types) {
            show(() -> type, type::getSimpleName, type::getCanonicalName, type::getTypeName, type::getPackageName,
                type::getModifiers, type::getSuperclass, type::getInterfaces, type::getComponentType, type::getDeclaringClass,
                type::isEnum, type::isRecord, type::isLocalClass, type::isAnonymousClass, type::getEnumConstants,
                () -> type.isInstance(new Plain[0]), () -> type.isAssignableFrom(Plain.class),
                () -> type.newInstance().getClass(), () -> Array.newInstance(type, 1).getClass());
        }
        for (String name : new String[] {"Mirrors$Lazy", "[[I", "[LMirrors;", "java/lang/String", "int", "", "No.Such", "[V"}) {
            show(() -> Class.forName(name));
        }
        show(() -> Array.newInstance(int.class, 2, 1), () -> Array.newInstance(int.class, -1), () -> Array.getLength("a"),
            () -> Colour.valueOf("BLUE"), () -> String.class.cast(1), () -> Mirrors.class.getResourceAsStream("none"),
            () -> Mirrors.class.getResourceAsStream("/Mirrors.class").read());
        show(() -> System.getProperty("given"), () -> System.setProperty("given", "no"), () -> System.clearProperty("given"),
            () -> System.getProperty("given", "gone"), () -> System.getProperty(""), () -> System.getenv("constructor"));
    }
}

class Hidden {
    private Hidden() {}
}
