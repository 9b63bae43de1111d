// driver: test/runtime/priorities.test.ts
/** Records the order in which threads of several priorities get things done. */
public class Priorities {
  static final StringBuffer LOG = new StringBuffer();
  static final Object OUTER = new Object();
  static final Object INNER = new Object();
  static volatile int counter;
  static volatile boolean isOpen;

  static void log(String event) {
    LOG.append(event).append(' ');
  }

  static void work(int trips) {
    for (int i = 0; i < trips; i++) counter++;
  }

  static Thread start(int priority, Runnable task) {
    Thread thread = new Thread(task);
    thread.setPriority(priority);
    thread.start();
    return thread;
  }

  static synchronized void unlockForHigher() {
    start(8, () -> {
      synchronized (Priorities.class) {
        log("high");
      }
    });
    log("held");
  }

  /** The lowest holds what the highest wants, directly or through a third, while one in the middle has work. */
  static void invert(boolean isChain) {
    synchronized (INNER) {
      if (isChain) {
        start(3, () -> {
          synchronized (OUTER) {
            synchronized (INNER) {
              log("link");
            }
          }
        });
      }
      start(6, () -> {
        start(9, () -> {
          synchronized (isChain ? OUTER : INNER) {
            log("high");
          }
        });
        work(200_000);
        log("middle");
      });
      work(1000);
      log("unlocking");
    }
    log("low");
  }

  static void queue(String[] args, boolean waits) {
    synchronized (INNER) {
      if (!waits) for (int i = 1; i < args.length; i++) enter(Integer.parseInt(args[i]), i, false);
    }
    for (int i = 1; waits && i < args.length; i++) enter(Integer.parseInt(args[i]), i, true);
    for (int i = 1; waits && i < args.length; i++) {
      synchronized (INNER) {
        INNER.notify();
      }
    }
  }

  static void enter(int priority, int number, boolean waits) {
    start(priority, () -> {
      synchronized (INNER) {
        try {
          if (waits) INNER.wait();
        } catch (InterruptedException e) {
          throw new AssertionError(e);
        }
        log(priority + ":" + number);
      }
    });
  }

  public static void main(String[] args) throws Exception {
    Thread main = Thread.currentThread();
    main.setPriority(1);
    switch (args[0]) {
      case "direct" -> invert(false);
      case "chain" -> invert(true);
      case "enter" -> queue(args, false);
      case "notify" -> queue(args, true);
      case "unlock" -> {
        for (int round = 0; round < 5; round++) {
          unlockForHigher();
          log("low");
        }
      }
      case "lower" -> {
        main.setPriority(7);
        start(5, () -> log("other"));
        Thread.yield();
        work(200_000);
        log("before");
        main.setPriority(1);
        log("after");
      }
      case "sleep" -> {
        start(9, () -> {
          try {
            Thread.sleep(2);
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
          isOpen = true;
          log("woke");
        });
        while (!isOpen) counter++;
        System.gc();
      }
      default -> throw new IllegalArgumentException(args[0]);
    }
    System.out.print(LOG.toString().trim());
  }
}
