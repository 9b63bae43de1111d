import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/** Uses so many loaders of a kind, each once. Prints the peak resident kilobytes and the number of unloaded classes. */
public class ThrowAway extends ClassLoader {
    public static class Guest implements IntUnaryOperator {
        static final int[] TABLE = new int[64];

        @Override public int applyAsInt(int trips) {
            if (trips < 0) {
                IntSupplier lambda = () -> ("trips " + trips).length();
                return lambda.getAsInt();
            }
            for (int i = 0; i < trips; i++) TABLE[i & 63] += i;
            return TABLE[1];
        }
    }

    static final int HOT_TRIPS = 20_000;
    static byte[] file;

    static IntUnaryOperator guest() throws Exception {
        return (IntUnaryOperator) new ThrowAway().defineClass(null, file, 0, file.length).getConstructor().newInstance();
    }

    static IntSupplier proxy() {
        return (IntSupplier) Proxy.newProxyInstance(new ThrowAway(), new Class<?>[] {IntSupplier.class}, (self, method, args) -> 1);
    }

    /** Rhino compiles each script to a class in a loader of its own. */
    static void evaluate(int count) throws Exception {
        Class<?> type = Class.forName("org.mozilla.javascript.Context");
        Object context = type.getMethod("enter").invoke(null);
        Object scope = type.getMethod("initStandardObjects").invoke(context);
        Class<?> scriptable = Class.forName("org.mozilla.javascript.Scriptable");
        Method evaluate = type.getMethod("evaluateString", scriptable, String.class, String.class, int.class, Object.class);
        for (int i = 0; i < count; i++) {
            evaluate.invoke(context, scope, "[1, 2, 3].map(function (x) { return x * " + i + "; }).join('" + i + "')", "script", 1, null);
        }
    }

    public static void main(String[] args) throws Exception {
        String kind = args[0];
        int count = Integer.parseInt(args[1]);
        try (InputStream in = ThrowAway.class.getResourceAsStream("ThrowAway$Guest.class")) {
            file = in.readAllBytes();
        }
        if (kind.equals("rhino")) evaluate(count);
        else if (kind.equals("proxies")) for (int i = 0; i < count; i++) proxy().getAsInt();
        else for (int i = 0; i < count; i++) guest().applyAsInt(kind.equals("hot") ? HOT_TRIPS : kind.equals("lambdas") ? -1 : 10);
        String status = Files.readString(Path.of("/proc/self/status"));
        String peak = status.substring(status.indexOf("VmHWM:")).split("\\s+")[1];
        System.out.println(peak + " " + ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount());
    }
}
