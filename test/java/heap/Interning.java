// options: -Xmx4m
// stress-args: 50
import java.lang.ref.WeakReference;

/** Interned strings are collected, and still agree with each other and with literals, whichever comes first. */
public class Interning {
    static String join(String start, String end) { return new StringBuilder(start).append(end).toString(); }

    /** A compiler may resolve a literal early, but not one of a class that has yet to be loaded. */
    static class Late {
        static String literal() { return "a late literal \u20ac"; }
    }

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 60_000;
        String first = join("a late ", "literal \u20ac");
        System.out.println((first.intern() == first) + " " + (join("ear", "ly").intern() == "early"));

        String[] kept = new String[50];
        for (int n = 0; n < count; n++) {
            String string = join("a string that nothing keeps, number ", Integer.toString(n)).intern();
            if (n % (count / 50) == 0) kept[n / (count / 50)] = string;
        }
        WeakReference<String> dropped = new WeakReference<>(join("dropped", " at once").intern());
        System.gc();
        int same = 0;
        for (String string : kept) if (join(string, "").intern() == string) same++;
        System.out.println(same + " " + dropped.get() + " " + (Late.literal() == first));

        // Longer than any literal.
        String huge = new String(new char[70_000]);
        System.out.println((huge.intern() == huge) + " " + (new String(new char[70_000]).intern() == huge));
    }
}
