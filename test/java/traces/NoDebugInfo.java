// javac: -g:none
// compare: stderr
/** Without a source file or line numbers, a trace says so. */
public class NoDebugInfo {
    static int fail(int depth) { return depth == 0 ? 1 / depth : fail(depth - 1); }

    public static void main(String[] args) {
        try {
            fail(3);
        } catch (ArithmeticException e) {
            StackTraceElement top = e.getStackTrace()[0];
            System.out.println(top.getFileName() + " " + top.getLineNumber());
            e.printStackTrace();
        }
    }
}
