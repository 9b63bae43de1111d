package idioms;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Gives small tasks to a thread pool, and combines their results. */
public final class Futures extends Idiom {
    private final ExecutorService pool = Executors.newFixedThreadPool(2, Idiom::daemon);

    public Futures() {
        super(-2114700386);
    }

    @Override
    int work(int seed) throws Exception {
        List<CompletableFuture<Integer>> results = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            int input = i;
            results.add(CompletableFuture.supplyAsync(() -> input * seed, pool).thenApply(n -> n + 1));
        }
        int sum = 0;
        for (CompletableFuture<Integer> result : results) {
            sum = mix(sum, result.get());
        }
        return sum;
    }
}
