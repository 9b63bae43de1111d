// driver: ../../runtime/signals.test.ts
/** Says that it is ready, and then does what its first argument names until it gets a signal. */
public class Interrupted {
    public static void main(String[] args) throws Exception {
        if (args.length > 1) Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.println("hook")));
        byte[] line = new byte[4096];
        for (long count = 0; ; count++) {
            if (count == 3_000_000) System.err.println("ready");
            if (count < 3_000_000) continue;
            if (args[0].equals("sleep")) Thread.sleep(600_000);
            if (args[0].equals("print")) System.out.write(line, 0, line.length);
            if (args[0].equals("spin")) for (;;) { }
        }
    }
}
