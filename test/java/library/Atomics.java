// quick: default eager+switch
// stress-args: 20
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

/** No update is lost, and no task, however the threads interleave. */
public class Atomics {
    static void show(Callable<?> action) {
        try {
            System.out.println(action.call());
        } catch (Exception e) {
            System.out.println(e.getClass() + " " + e.getCause());
        }
    }

    static void pools() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        List<Callable<String>> tasks = new ArrayList<>();
        for (int i = 0; i < 5; i++) {
            int n = i;
            tasks.add(() -> n < 2 ? Thread.currentThread().getName() : "" + 12 / (n - 3));
        }
        for (Future<String> future : pool.invokeAll(tasks)) show(future::get);
        pool.shutdown();
        show(() -> pool.submit(() -> 1));
        System.out.println(pool.awaitTermination(1, TimeUnit.HOURS));

        ExecutorService single = Executors.newSingleThreadExecutor();
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {});
        single.execute(() -> { throw new IllegalStateException(); });
        Future<?> stuck = single.submit(() -> new CountDownLatch(1).await(1, TimeUnit.HOURS));
        show(() -> stuck.get(1, TimeUnit.MILLISECONDS));
        System.out.println(stuck.cancel(true) + " " + stuck.isCancelled() + stuck.cancel(true));
        show(stuck::get);
        show(single.submit(Thread::interrupted)::get);
        System.out.println(single.shutdownNow() + " " + single.awaitTermination(1, TimeUnit.HOURS));
    }

    public static void main(String[] args) throws Exception {
        int trips = args.length > 0 ? Integer.parseInt(args[0]) : 3000;
        AtomicInteger count = new AtomicInteger();
        AtomicLong total = new AtomicLong(1L << 40);
        AtomicReference<Integer> boxed = new AtomicReference<>(0);
        AtomicIntegerArray ints = new AtomicIntegerArray(3);
        AtomicLongArray longs = new AtomicLongArray(new long[] {1, 2});
        AtomicReferenceArray<String> names = new AtomicReferenceArray<>(2);
        AtomicBoolean isFirst = new AtomicBoolean(true);
        LongAdder firsts = new LongAdder();
        CountDownLatch start = new CountDownLatch(1);
        CountDownLatch done = new CountDownLatch(3);
        for (int t = 0; t < 3; t++) {
            new Thread(() -> {
                try {
                    start.await();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
                if (isFirst.compareAndSet(true, false)) firsts.increment();
                for (int i = 0; i < trips; i++) {
                    count.incrementAndGet();
                    total.accumulateAndGet(i, Long::sum);
                    boxed.updateAndGet(old -> {
                        if (old % 500 == 0) Thread.yield();
                        return old + 1;
                    });
                    ints.getAndAdd(i % 3, 2);
                    longs.decrementAndGet(i % 2);
                }
                names.compareAndSet(1, null, "set");
                done.countDown();
            }).start();
        }
        System.out.println(done.await(100, TimeUnit.MICROSECONDS) + " " + done.getCount());
        start.countDown();
        System.out.println(done.await(Long.MAX_VALUE, TimeUnit.DAYS));
        System.out.println(count + " " + total + " " + boxed + ints + longs + names + isFirst + firsts);
        System.out.println(count.getAndSet(-1) + " " + count.compareAndSet(0, 1) + count.doubleValue());
        for (TimeUnit unit : TimeUnit.values()) System.out.println(unit.toMillis(-7_000_001) + " " + unit.toNanos(1L << 40));
        System.out.println(ThreadLocalRandom.current().nextInt(4, 5));
        pools();
    }
}
