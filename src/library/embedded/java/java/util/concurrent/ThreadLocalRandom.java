package java.util.concurrent;

import java.util.Random;

/** One thread runs at a time, so they all share one generator. */
public class ThreadLocalRandom extends Random {

  private static final ThreadLocalRandom SHARED = new ThreadLocalRandom();

  /** False while Random's constructor runs, which may set the seed. */
  private final boolean isSeeded;

  private ThreadLocalRandom() {
    isSeeded = true;
  }

  public static ThreadLocalRandom current() {
    return SHARED;
  }

  public void setSeed(long seed) {
    if (isSeeded) throw new UnsupportedOperationException();
    super.setSeed(seed);
  }
}
