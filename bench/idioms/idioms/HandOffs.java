package idioms;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Passes work to another thread and back through blocking queues. */
public final class HandOffs extends Idiom {
    private final BlockingQueue<Integer> requests = new ArrayBlockingQueue<>(4);
    private final BlockingQueue<Integer> replies = new LinkedBlockingQueue<>();

    {
        daemon(() -> {
            try {
                while (true) {
                    replies.put(requests.take() * 3);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }).start();
    }

    public HandOffs() {
        super(1252775301);
    }

    @Override
    int work(int seed) throws InterruptedException {
        int sum = seed;
        for (int i = 0; i < 20; i++) {
            requests.put(sum + i);
            sum = replies.take();
        }
        return sum;
    }
}
