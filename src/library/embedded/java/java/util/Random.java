package java.util;

import java.io.Serializable;

/** The linear congruential generator that Java SE specifies, so a seed gives the same numbers on every JVM. */
public class Random implements Serializable {

  private static final long MULTIPLIER = 0x5deece66dL;
  private static final long MASK = (1L << 48) - 1;
  /** Keeps apart two generators that are made within one tick of the clock. */
  private static long made;

  private long state;
  private double spareGaussian;
  private boolean hasSpareGaussian;

  public Random() {
    this(System.nanoTime() ^ (System.currentTimeMillis() << 20) ^ (++made * 0x9e3779b97f4a7c15L));
  }

  public Random(long seed) {
    setSeed(seed);
  }

  public synchronized void setSeed(long seed) {
    state = (seed ^ MULTIPLIER) & MASK;
    hasSpareGaussian = false;
  }

  /** This has no call and no loop, so no thread switch can fall inside it, and it needs no lock. */
  protected int next(int bits) {
    long advanced = (state * MULTIPLIER + 11) & MASK;
    state = advanced;
    return (int) (advanced >>> (48 - bits));
  }

  public int nextInt() {
    return next(32);
  }

  public int nextInt(int bound) {
    checkBound(bound > 0);
    if ((bound & (bound - 1)) == 0) return (int) (((long) bound * next(31)) >> 31);
    while (true) {
      int drawn = next(31);
      int result = drawn % bound;
      // The sum overflows when the draw lies in the last, partial run of the bound.
      if (drawn - result + (bound - 1) >= 0) return result;
    }
  }

  public int nextInt(int origin, int bound) {
    checkOrder(origin < bound);
    int span = bound - origin;
    int drawn = nextInt();
    if ((span & (span - 1)) == 0) return origin + (drawn & (span - 1));
    if (span < 0) {
      while (drawn < origin || drawn >= bound) drawn = nextInt();
      return drawn;
    }
    drawn >>>= 1;
    while (drawn - (drawn % span) + (span - 1) < 0) drawn = nextInt() >>> 1;
    return origin + (drawn % span);
  }

  public long nextLong() {
    return ((long) next(32) << 32) + next(32);
  }

  public long nextLong(long bound) {
    checkBound(bound > 0);
    return nextLong(0, bound);
  }

  public long nextLong(long origin, long bound) {
    checkOrder(origin < bound);
    long span = bound - origin;
    long drawn = nextLong();
    if ((span & (span - 1)) == 0) return origin + (drawn & (span - 1));
    if (span < 0) {
      while (drawn < origin || drawn >= bound) drawn = nextLong();
      return drawn;
    }
    drawn >>>= 1;
    while (drawn - (drawn % span) + (span - 1) < 0) drawn = nextLong() >>> 1;
    return origin + (drawn % span);
  }

  public boolean nextBoolean() {
    return next(1) != 0;
  }

  public float nextFloat() {
    return next(24) * 0x1p-24f;
  }

  public double nextDouble() {
    return (((long) next(26) << 27) + next(27)) * 0x1p-53;
  }

  public double nextDouble(double bound) {
    if (!(bound > 0 && Double.isFinite(bound))) throw new IllegalArgumentException("bound must be finite and positive");
    return nextDouble(0, bound);
  }

  public double nextDouble(double origin, double bound) {
    checkOrder(origin < bound && Double.isFinite(bound - origin));
    return Math.min(nextDouble() * (bound - origin) + origin, Math.nextDown(bound));
  }

  public void nextBytes(byte[] bytes) {
    int word = 0;
    for (int i = 0; i < bytes.length; i++) {
      word = i % 4 == 0 ? nextInt() : word >> 8;
      bytes[i] = (byte) word;
    }
  }

  /** Marsaglia's polar method, which gives two numbers at a time. */
  public synchronized double nextGaussian() {
    hasSpareGaussian = !hasSpareGaussian;
    if (!hasSpareGaussian) return spareGaussian;
    while (true) {
      double x = 2 * nextDouble() - 1;
      double y = 2 * nextDouble() - 1;
      double square = x * x + y * y;
      if (square < 1 && square != 0) {
        double scale = Math.sqrt((-2 * strictLog(square)) / square);
        spareGaussian = y * scale;
        return x * scale;
      }
    }
  }

  private static void checkBound(boolean positive) {
    if (!positive) throw new IllegalArgumentException("bound must be positive");
  }

  private static void checkOrder(boolean ordered) {
    if (!ordered) throw new IllegalArgumentException("bound must be greater than origin");
  }

  /** The sequence is specified with the bits of StrictMath.log, which Math.log need not give. */
  private static native double strictLog(double x);
}
