// library: embedded
// cortado: -Xmx16k
// expect: collections
// stress-args: 5
/** A heap of 16 KB is enough to print, and to keep allocating. */
public class TinyHello {
    static String greeting(int n) { return "Hello, world " + n; }

    public static void main(String[] args) {
        String last = null;
        for (int n = args.length > 0 ? Integer.parseInt(args[0]) : 3000; n > 0; n--) last = greeting(n);
        System.out.println(last);
    }
}
