// library: jdk
// args: 1500
// stress-args: 30
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

/** The locks, queues, maps and executors of java.util.concurrent, under contention. */
public class Concurrent {
    static final int THREADS = 4;
    static int rounds;
    static long guarded;
    volatile int field;

    interface Work { void run(int thread, int round) throws Exception; }

    static void contend(ExecutorService pool, Work work) throws Exception {
        List<Callable<Void>> tasks = new ArrayList<>();
        for (int t = 0; t < THREADS; t++) {
            int thread = t;
            tasks.add(() -> {
                for (int round = 0; round < rounds; round++) work.run(thread, round);
                return null;
            });
        }
        for (Future<Void> result : pool.invokeAll(tasks)) result.get();
    }

    /** Loses an update unless the lock keeps the other threads out. */
    static void increment(Lock lock, int round) {
        lock.lock();
        try {
            long seen = guarded;
            if (round % 64 == 0) Thread.yield();
            guarded = seen + 1;
        } finally {
            lock.unlock();
        }
    }

    static class Fibonacci extends RecursiveTask<Integer> {
        final int n;
        Fibonacci(int n) { this.n = n; }
        @Override protected Integer compute() {
            if (n < 2) return n;
            ForkJoinTask<Integer> other = new Fibonacci(n - 1).fork();
            return new Fibonacci(n - 2).compute() + other.join();
        }
    }

    static void sharing(ExecutorService pool) throws Exception {
        for (Lock lock : List.of(new ReentrantLock(), new ReentrantLock(true), new ReentrantReadWriteLock().writeLock(), new StampedLock().asWriteLock())) {
            contend(pool, (thread, round) -> increment(lock, round));
            System.out.println(guarded);
        }
        LongAdder adder = new LongAdder();
        AtomicLongArray cells = new AtomicLongArray(3);
        AtomicReference<Long> boxed = new AtomicReference<>(0L);
        Concurrent holder = new Concurrent();
        AtomicIntegerFieldUpdater<Concurrent> updater = AtomicIntegerFieldUpdater.newUpdater(Concurrent.class, "field");
        List<Map<Integer, Integer>> maps = List.of(new ConcurrentHashMap<>(), new ConcurrentSkipListMap<>());
        Queue<Integer> queue = new ConcurrentLinkedQueue<>();
        contend(pool, (thread, round) -> {
            adder.add(round);
            cells.addAndGet(round % 3, 1L << 33);
            boxed.updateAndGet(value -> value + thread);
            updater.incrementAndGet(holder);
            for (Map<Integer, Integer> map : maps) map.merge(round % 97, thread, Integer::sum);
            queue.add(round);
        });
        System.out.println(adder + " " + cells + " " + boxed + " " + holder.field + " " + maps.hashCode() + " " + queue.size());
    }

    static void handingOver(ExecutorService pool) throws Exception {
        for (BlockingQueue<Integer> queue : List.<BlockingQueue<Integer>>of(new ArrayBlockingQueue<>(8), new LinkedBlockingDeque<>(8), new SynchronousQueue<>(), new LinkedTransferQueue<>())) {
            AtomicLong sum = new AtomicLong();
            contend(pool, (thread, round) -> {
                if (round % 8 != 0) return;
                if (thread % 2 == 0) queue.put(round);
                else sum.addAndGet(queue.take());
            });
            System.out.println(sum + " " + queue.poll(1, TimeUnit.MILLISECONDS));
        }
        AtomicInteger trips = new AtomicInteger();
        CyclicBarrier barrier = new CyclicBarrier(THREADS, trips::incrementAndGet);
        Phaser phaser = new Phaser(THREADS);
        contend(pool, (thread, round) -> {
            if (round % 16 != 0) return;
            barrier.await();
            phaser.arriveAndAwaitAdvance();
        });
        System.out.println(trips + " " + phaser.getPhase());
    }

    public static void main(String[] args) throws Exception {
        rounds = Integer.parseInt(args[0]);
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(THREADS);
        sharing(pool);
        handingOver(pool);
        System.out.println(pool.schedule(() -> "later", 2, TimeUnit.MILLISECONDS).get());
        System.out.println(new ForkJoinPool(3).invoke(new Fibonacci(14)));
        System.out.println(IntStream.range(0, rounds).parallel().boxed().collect(Collectors.groupingBy(n -> n % 3, TreeMap::new, Collectors.counting())).values());
        CompletableFuture<Integer> zero = CompletableFuture.supplyAsync(() -> 0, pool);
        System.out.println(zero.thenApplyAsync(n -> 1 / n).handle((value, e) -> e.getCause().getClass()).get());
        System.out.println(new CompletableFuture<String>().completeOnTimeout("timed out", 2, TimeUnit.MILLISECONDS).get());
        CountDownLatch started = new CountDownLatch(1);
        pool.submit(() -> { started.countDown(); return new Exchanger<String>().exchange(""); });
        started.await();
        System.out.println(pool.shutdownNow() + " " + pool.awaitTermination(1, TimeUnit.DAYS));
    }
}
