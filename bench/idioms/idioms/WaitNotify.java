package idioms;

/** Takes turns with another thread, by wait and notifyAll. */
public final class WaitNotify extends Idiom {
    private boolean serversTurn;
    private int value;

    {
        daemon(this::serve).start();
    }

    private synchronized void serve() {
        try {
            while (true) {
                while (!serversTurn) {
                    wait();
                }
                value = value * 3 + 1;
                serversTurn = false;
                notifyAll();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized int ask(int question) throws InterruptedException {
        value = question;
        serversTurn = true;
        notifyAll();
        while (serversTurn) {
            wait();
        }
        return value;
    }

    public WaitNotify() {
        super(-1298799795);
    }

    @Override
    int work(int seed) throws InterruptedException {
        int sum = seed;
        for (int i = 0; i < 20; i++) {
            sum = ask(sum + i);
        }
        return sum;
    }
}
