package com.sun.cldchi.jvm;

/** The clock of Sun's CLDC HotSpot Implementation, which many benchmarks for it read. */
public class JVM {

  private JVM() {}

  public static long monotonicTimeMillis() {
    return System.nanoTime() / 1_000_000;
  }
}
