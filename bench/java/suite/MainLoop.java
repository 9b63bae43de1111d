package suite;

/** A program whose whole work is one loop in main, which only on-stack replacement can speed up. */
public final class MainLoop {
    public static void main(String[] args) {
        int steps = args.length > 0 ? Integer.parseInt(args[0]) : 200000000;
        int[] histogram = new int[1024];
        int state = steps;
        long total = 0;
        for (int i = 0; i < steps; i++) {
            state = state * 1664525 + 1013904223;
            int bucket = state >>> 22;
            histogram[bucket] += i & 7;
            total += histogram[(bucket + i) & 1023] ^ state;
        }
        System.out.println(total);
    }
}
