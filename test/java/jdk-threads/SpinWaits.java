// library: jdk
// driver: ../../runtime/fairness.test.ts
/** Prints the most times that a thread went round a loop with onSpinWait before another one answered it. */
public class SpinWaits {
    static volatile int asked, answered;

    public static void main(String[] args) {
        Thread helper = new Thread(() -> { for (;; Thread.onSpinWait()) answered = asked; });
        helper.setDaemon(true);
        helper.start();
        int most = 0;
        for (asked = 1; asked < 50; asked++) {
            int spins = 0;
            for (; answered != asked; spins++) Thread.onSpinWait();
            most = Math.max(most, spins);
        }
        System.out.println(most);
    }
}
