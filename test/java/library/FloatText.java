// release: 25
// stress-args: 20
import java.util.*;

/** Floats and doubles to and from text, and String.format. Java has printed the shortest digits since release 19. */
public class FloatText {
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

    public static void main(String[] args) {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        Random random = new Random(1);
        for (int i = 0; i < rounds; i++) {
            Sum.add(Double.toString(Double.longBitsToDouble(random.nextLong())));
            Sum.add(Float.toString(Float.intBitsToFloat(random.nextInt())));
            Sum.add(Math.scalb(1.0, i % 2098 - 1074) + " " + Math.scalb(1f, i % 277 - 149) + " " + Float.intBitsToFloat(i));
            Sum.add(Double.longBitsToDouble(i) + " " + random.nextInt(1 << 24) / 8f);
            String text = random.nextLong() + "." + random.nextInt(1000) + "e" + (random.nextInt(100) - 70);
            Sum.add(Double.parseDouble(text));
            Sum.add(Float.parseFloat(text));
        }
        Sum.print("random");
        double[] doubles = {0, -0.0, 1, 0.001, 9.999e-4, 9999999, 1e7, 2e23, 0.125, -1234567.895, 0.95, 99.9999999, 5e-7,
            Double.MIN_VALUE, Double.MAX_VALUE, -1 / 0.0, Double.NaN};
        for (double value : doubles) {
            IO.println(value + " " + (float) value);
            System.out.printf("%f %<.0f %<,.2f|%<12.1f|%<-+9.1f|%<09.2f|%<(.1f %<e %<.0E %<.2e %.3f%n", value, (float) value);
        }
        String[] literals = {" 1.5f ", ".5", "5.", "-0", "+1e-400", "1e400", "0x1.8p1", "0x1p-1075", "-Infinity", "NaN",
            "1.00000005960464477539062501", "3.4028235677973366e38", "", ".", "1e", "1.2.3", "0x1", "nan", "1_0"};
        for (String text : literals) show(() -> Double.parseDouble(text), () -> Float.parseFloat(text));
        for (Object number : new Object[] {0, -1234567, (byte) -1, (short) 300, Long.MIN_VALUE, null}) {
            IO.println("%d|%<,d|%<8d|%<-8d|%<08d|%<+d|%< d|%<(d|%<x|%<#X|%<#010x|%<o".formatted(number));
        }
        show(() -> String.format("%s %S %5.2s|%-6b|%b %c%c %h 100%%", "a", "b", "cde", null, "x", 'y', 0x7a, "hi"),
            () -> String.format("%2$s %s %s %1$s", 1, 2), () -> String.format("%d", 1.5), () -> String.format("%f", 1),
            () -> String.format("%s %s", 1), () -> String.format("%q", 1), () -> String.format("50%"));
    }
}
