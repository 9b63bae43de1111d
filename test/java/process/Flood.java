// driver: ../../runtime/input.test.ts
/** Writes more than a pipe holds, to both streams in turn unless it has an argument. */
public class Flood {
    public static void main(String[] args) {
        for (int line = 0; line < 4000; line++) {
            (line % 3 == 1 && args.length == 0 ? System.err : System.out).println("this is the line with the number " + line);
        }
    }
}
