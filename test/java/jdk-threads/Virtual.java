// library: jdk
// release: 25
// args: 10000
// stress-args: 20
import java.time.Duration;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;

/** Virtual threads and scoped values. */
public class Virtual {
    static final ScopedValue<String> USER = ScopedValue.newInstance();

    public static void main(String[] args) throws Exception {
        Thread sleeper = Thread.ofVirtual().name("sleeper").start(() -> {
            Thread self = Thread.currentThread();
            System.out.println(self.getName() + " " + self.isVirtual() + " " + self.isDaemon() + " " + USER.isBound());
            try { Thread.sleep(Duration.ofDays(1)); } catch (InterruptedException e) { System.out.println("interrupted"); }
        });
        while (sleeper.getState() != Thread.State.TIMED_WAITING) Thread.yield();
        System.out.println(Thread.getAllStackTraces().containsKey(sleeper) + " " + sleeper.join(Duration.ofMillis(1)));
        sleeper.interrupt();
        sleeper.join();
        System.out.println(sleeper.getState() + " " + (sleeper.threadId() > Thread.currentThread().threadId()));

        int count = Integer.parseInt(args[0]);
        AtomicLong sum = new AtomicLong();
        CountDownLatch all = new CountDownLatch(count);
        try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < count; i++) {
                String name = "user" + i;
                executor.submit(() -> ScopedValue.where(USER, name).call(() -> {
                    int first = USER.get().length();
                    all.countDown();
                    all.await();
                    return sum.addAndGet(first * USER.get().hashCode());
                }));
            }
        }
        System.out.println(sum);
        ScopedValue.where(USER, "outer").run(() -> {
            ScopedValue.where(USER, "inner").run(() -> System.out.println(USER.get()));
            System.out.println(USER.get());
        });
    }
}
