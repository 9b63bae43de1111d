/** What the editor starts with: a hot loop for the JIT, and a stream for the JDK's library. */
export const EXAMPLE = `import java.util.stream.*;

public class Main {
    /** Whether a point is in Mandelbrot's set, or how near. */
    static String shade(double x, double y) {
        double re = 0, im = 0;
        for (int i = 0; i < 200_000; i++) {
            if (re * re + im * im > 4) return i < 7 ? " " : ".";
            double next = re * re - im * im + x;
            im = 2 * re * im + y;
            re = next;
        }
        return "#";
    }

    public static void main(String[] args) {
        IntStream.rangeClosed(-9, 9).forEach(y ->
            System.out.println(IntStream.range(-32, 10)
                .mapToObj(x -> shade(x / 16.0, y / 8.0))
                .collect(Collectors.joining())));
    }
}
`;
