package java.lang;

import java.util.Objects;

/** The shutdown hooks. The VM calls {@link #runHooks} when only daemons are left, if this class was ever loaded. */
final class Shutdown {

  private static final class Hook {

    Thread thread;
    Hook next;
  }

  private static Hook first;
  private static boolean begun;

  private Shutdown() {}

  static synchronized void add(Thread thread) {
    checkNotBegun();
    if (thread.isAlive()) throw new IllegalArgumentException("Hook already running");
    for (Hook hook = first; hook != null; hook = hook.next) {
      if (hook.thread == thread) throw new IllegalArgumentException("Hook previously registered");
    }
    Hook hook = new Hook();
    hook.thread = thread;
    hook.next = first;
    first = hook;
  }

  static synchronized boolean remove(Thread thread) {
    checkNotBegun();
    Objects.requireNonNull(thread);
    for (Hook hook = first, previous = null; hook != null; previous = hook, hook = hook.next) {
      if (hook.thread != thread) continue;
      if (previous == null) first = hook.next;
      else previous.next = hook.next;
      return true;
    }
    return false;
  }

  /** Returns to its first caller only, who then halts the VM. */
  static void runHooks() {
    synchronized (Shutdown.class) {
      while (begun) awaitQuietly(null);
      begun = true;
    }
    for (Hook hook = first; hook != null; hook = hook.next) if (!hook.thread.hasStarted()) hook.thread.start();
    for (Hook hook = first; hook != null; hook = hook.next) while (hook.thread.isAlive()) awaitQuietly(hook.thread);
  }

  /** Waits for a thread to end, or with null for the VM to. */
  private static void awaitQuietly(Thread thread) {
    try {
      if (thread == null) Shutdown.class.wait();
      else thread.join();
    } catch (InterruptedException ignored) {
      // An interrupt does not stop a shutdown.
    }
  }

  private static void checkNotBegun() {
    if (begun) throw new IllegalStateException("Shutdown in progress");
  }
}
