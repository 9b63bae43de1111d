// quick: profiled eager+switch
// args: 300
// stress-args: 5
/** Threads that take turns by spinning, and loops that only look as if they did. */
public class Spinning {
  static volatile int turn;
  static volatile boolean done;
  static int total;

  static void await(int wanted) {
    while (turn != wanted) {}
  }

  static Thread player(final int number, final int rounds) {
    Thread thread = new Thread(() -> {
      for (int round = 0; round < rounds; round++) {
        await(number);
        total = total * 31 + number + round;
        turn = 1 - number;
      }
    });
    thread.start();
    return thread;
  }

  static void countDown(int[] left) {
    while (left[0] > 0) left[0]--;
  }

  public static void main(String[] args) throws InterruptedException {
    int rounds = Integer.parseInt(args[0]);
    Thread other = player(1, rounds);
    player(0, rounds).join();
    other.join();
    System.out.println(total);

    // No other thread is ready, so only a timer can end this wait.
    new Thread(() -> {
      try {
        Thread.sleep(20);
      } catch (InterruptedException e) {
        throw new IllegalStateException();
      }
      done = true;
    }).start();
    while (!done) {}

    int refused = 0;
    for (int i = 0; i < rounds * 5; i++) {
      synchronized (other) {
        other.notify();
        synchronized (Spinning.class) {
          other.notifyAll();
        }
      }
      try {
        if (i % 4 == 0) other.notify();
      } catch (IllegalMonitorStateException e) {
        refused++;
      }
    }
    System.out.println(refused);

    int[] left = {rounds * 100};
    countDown(left);
    System.out.println(left[0]);
  }
}
