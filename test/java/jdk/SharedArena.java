// library: jdk
// release: 22
import java.lang.foreign.*;

/** Closing a shared arena stops the threads that use its memory. */
public class SharedArena {
    public static void main(String[] args) throws Exception {
        Arena arena = Arena.ofShared();
        MemorySegment counter = arena.allocate(ValueLayout.JAVA_LONG);
        Thread writer = new Thread(() -> {
            try {
                while (true) counter.set(ValueLayout.JAVA_LONG, 0, counter.get(ValueLayout.JAVA_LONG, 0) + 1);
            } catch (IllegalStateException e) {
                System.out.println("stopped");
            }
        });
        writer.start();
        while (counter.get(ValueLayout.JAVA_LONG, 0) < 10) Thread.sleep(1);
        arena.close();
        MemorySegment reused = Arena.global().allocate(ValueLayout.JAVA_LONG);
        writer.join();
        System.out.println(reused.get(ValueLayout.JAVA_LONG, 0) + " " + counter.scope().isAlive());
    }
}
