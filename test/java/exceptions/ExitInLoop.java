// expect: osr
/** System.exit in compiled code stops everything at once: no finally runs, and other threads are not awaited. */
public class ExitInLoop {
    public static void main(String[] args) {
        new Thread(() -> {
            try { Thread.sleep(1000000); } catch (InterruptedException e) { System.out.println("interrupted"); }
        }).start();
        try {
            for (int i = 0; ; i++) {
                if (i == 100000) {
                    System.out.print("no newline");
                    System.out.flush();
                    System.exit(42);
                }
            }
        } finally {
            System.out.println("finally");
        }
    }
}
