// driver: scheduler.test.ts
/** Two threads take two locks in opposite orders, and main waits for them. HotSpot would hang. */
public class Deadlock {
    static class Fork {}
    static class Knife {}

    static volatile int holding;

    static synchronized void arrive() { holding++; }

    static Thread diner(String name, Object first, Object second) {
        Thread thread = new Thread(() -> {
            synchronized (first) {
                arrive();
                while (holding < 2) Thread.yield();
                synchronized (second) { System.out.println("eating"); }
            }
        }, name);
        thread.start();
        return thread;
    }

    public static void main(String[] args) throws InterruptedException {
        Object fork = new Fork(), knife = new Knife();
        System.out.println("before");
        diner("left-diner", fork, knife);
        diner("right-diner", knife, fork).join();
    }
}
