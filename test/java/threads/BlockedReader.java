// driver: scheduler.test.ts
import java.io.IOException;

/** The test sends input only after the prompt, which main prints while the reader is already waiting. */
public class BlockedReader {
    static volatile boolean reading;

    public static void main(String[] args) throws InterruptedException {
        Thread reader = new Thread(() -> {
            StringBuilder text = new StringBuilder();
            reading = true;
            try {
                for (int c; (c = System.in.read()) >= 0; ) text.append((char) c);
            } catch (IOException e) {
                throw new Error(e);
            }
            System.out.println("read " + text);
        });
        // A daemon that never gets its input must not keep the VM alive.
        reader.setDaemon(args.length > 0);
        reader.start();
        while (!reading) Thread.sleep(1);
        Thread.sleep(30);
        System.gc();
        System.out.println("prompt");
    }
}
