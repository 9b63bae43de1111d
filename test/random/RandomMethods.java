/**
 * Calls each generated method several times and prints a line for it, with a hash of all that it did. The arguments are
 * the numbers of methods, of late subclasses and of rounds, and the stride of the array loops' lengths. Or they are
 * `handles` and a number of rounds, to run `Handles` instead.
 */
public class RandomMethods {
    static final int[] INTS = {0, 1, -1, 2, 3, 5, 8, -9, 100, 65537, 0x7fffffff, 0x80000000, 0x12345678};
    static final double[] REALS = {0, -0.0, 1, -1.5, 0.1, 3, 1e10, -12345.678, 77, Double.NaN};

    // The generated code reads and writes these.
    static boolean z; static byte b; static char c; static short s; static int i; static long j; static float f;
    static double d; static Node node;
    static boolean[] zs; static byte[] bs; static char[] cs; static short[] ss; static int[] is; static long[] js;
    static float[] fs; static double[] ds; static Node[] nodes;

    /** An instance of the subclass that was loaded last. */
    static Node latest = new Node();
    /** Likewise for the classes that `load` loads. */
    static Node newcomer;
    static final Node[] SAMPLES = {new Node(), new Early()}, NARROW = new Early[1];
    static final Node[] KIN = new Node[16], SECONDS = new Node[16];
    static int state, fuel, loaded, allowed, roundsLeft;

    static int next(int bound) { state = state * 1103515245 + 12345; return (state >>> 8) % bound; }

    static int iArgument() { return INTS[next(INTS.length)]; }
    static long jArgument() { return (long) iArgument() * iArgument() + next(3); }
    static float fArgument() { return (float) dArgument(); }
    static double dArgument() { return REALS[next(REALS.length)]; }
    static Node nodeArgument() { return next(12) == 0 ? null : nodes[next(4)]; }
    static int[] isArgument() { return next(12) == 0 ? null : next(2) == 0 ? is : new int[] {iArgument(), 1, 2, 3, 4}; }

    static boolean hasFuel() { return fuel-- > 0; }

    /** Loads one more subclass, if one is due, and puts its instance where running code will find it. */
    static void maybeLoadSubclass() throws ClassNotFoundException {
        if (loaded >= allowed || next(3) > 0) return;
        Class.forName("Late" + loaded++);
        node = latest;
        if (nodes != null && nodes.length > 0) nodes[0] = latest;
    }

    static Node load(String name) throws ClassNotFoundException {
        Class.forName(name);
        return newcomer;
    }

    /** One of `atFirst` classes, and in the last rounds of `atLast`. The first class has a lead of `percent`. */
    static Node receiver(int atFirst, int atLast, int percent) throws ClassNotFoundException {
        int kin = next(100) < percent ? 0 : next(roundsLeft < 3 ? atLast : atFirst);
        // They are loaded in order, so that no class is initialised as another's superclass.
        for (int k = 0; KIN[kin] == null; k++) if (KIN[k] == null) KIN[k] = load("Kin" + k);
        return KIN[kin];
    }

    /** The interface's only implementer. In the last rounds it may be a second one, or an object that is neither. */
    static Node implementer(int number) throws ClassNotFoundException {
        if (roundsLeft > 1 || next(2) == 0) return SAMPLES[1];
        if (next(5) == 0) return SAMPLES[0];
        if (SECONDS[number] == null) SECONDS[number] = load("Second" + number);
        return SECONDS[number];
    }

    static class Broken { static int i = 1 / (state - state); }

    static volatile boolean isAnswered;

    /** Has another thread change some fields, and then say so. The caller must do nothing but wait for that. */
    static void ask() {
        isAnswered = false;
        new Thread() {
            @Override public void run() {
                i = iArgument(); j = jArgument(); d = dArgument(); node = SAMPLES[next(2)]; is = new int[] {i, 1, 2, 3, 4};
                isAnswered = true;
            }
        }.start();
    }

    static void reset(int seed) {
        state = seed;
        fuel = 4;
        z = next(2) == 0; b = (byte) iArgument(); c = (char) iArgument(); s = (short) iArgument();
        i = iArgument(); j = jArgument(); f = fArgument(); d = dArgument();
        zs = new boolean[8]; bs = new byte[6]; cs = new char[4]; ss = new short[8]; is = new int[8]; js = new long[5];
        fs = new float[8]; ds = new double[4];
        nodes = new Node[] {new Node(), new Early(), new Node(), latest, null, latest};
        node = nodes[next(4)];
        for (int k = 0; k < 4; k++) {
            bs[k] = (byte) iArgument(); cs[k] = (char) iArgument(); ss[k] = (short) iArgument(); is[k] = iArgument();
            js[k] = jArgument(); fs[k] = fArgument(); ds[k] = dArgument();
            nodes[k].i = iArgument(); nodes[k].j = jArgument(); nodes[k].f = fArgument(); nodes[k].d = dArgument();
            nodes[k].node = nodes[next(5)];
        }
    }

    static void record(Node n) {
        if (n == null) return;
        Sum.add(n.z); Sum.add(n.b); Sum.add(n.c); Sum.add(n.s); Sum.add(n.i); Sum.add(n.j); Sum.add(n.f); Sum.add(n.d);
        Sum.add(n.node == null ? 0 : n.node.i);
    }

    static void recordAll() {
        Sum.add(z); Sum.add(b); Sum.add(c); Sum.add(s); Sum.add(i); Sum.add(j); Sum.add(f); Sum.add(d); record(node);
        if (zs != null) for (boolean each : zs) Sum.add(each);
        if (bs != null) for (byte each : bs) Sum.add(each);
        if (cs != null) for (char each : cs) Sum.add(each);
        if (ss != null) for (short each : ss) Sum.add(each);
        if (is != null) for (int each : is) Sum.add(each);
        if (js != null) for (long each : js) Sum.add(each);
        if (fs != null) for (float each : fs) Sum.add(each);
        if (ds != null) for (double each : ds) Sum.add(each);
        if (nodes != null) for (Node each : nodes) record(each);
    }

    public static void main(String[] args) throws Throwable {
        if (args[0].equals("handles")) { Handles.runAll(Integer.parseInt(args[1])); return; }
        // Its turns are then short.
        Thread.currentThread().setPriority(Thread.MIN_PRIORITY);
        int methods = Integer.parseInt(args[0]), subclasses = Integer.parseInt(args[1]), rounds = Integer.parseInt(args[2]);
        for (int method = 0; method < methods; method++) {
            for (int round = 0; round < rounds; round++) {
                // Subclasses become due in late rounds, when the method has been compiled without them.
                if (round == rounds / 2) allowed = (method + 1) * subclasses / methods;
                roundsLeft = rounds - 1 - round;
                reset(method * 1000 + round);
                try { Generated.run(method); } catch (RuntimeException e) { Sum.add(e); }
                recordAll();
            }
            Sum.print("Generated.m" + method);
        }
        ArrayLoops.runAll(Integer.parseInt(args[3]));
    }
}
