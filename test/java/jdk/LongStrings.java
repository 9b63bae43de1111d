// library: jdk
// driver: ../../runtime/limits.test.ts
/** A string that is longer than any that the host can hold. */
public class LongStrings {
    public static void main(String[] args) throws Exception {
        String huge = "x".repeat(540_000_000);
        System.out.println(huge.intern() == huge);
        try { Class.forName(huge); } catch (OutOfMemoryError e) { System.out.println(e.getMessage()); }
        try { new java.io.FileInputStream(huge).close(); } catch (OutOfMemoryError e) { System.out.println(e.getMessage()); }
    }
}
