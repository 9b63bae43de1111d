package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;

/** Prints a throwable with its suppressed exceptions and causes, to a stream or to a writer. */
final class TracePrinter {

  private final PrintStream stream;
  private final PrintWriter writer;
  /** The throwables printed so far, which is how a cycle of causes is noticed. */
  private Throwable[] seen = new Throwable[0];

  TracePrinter(PrintStream stream, PrintWriter writer) {
    this.stream = stream;
    this.writer = writer;
  }

  void print(Throwable throwable) {
    print(throwable, "", "", new StackTraceElement[0]);
  }

  private void print(Throwable throwable, String indent, String caption, StackTraceElement[] enclosing) {
    if (!remember(throwable)) {
      line(indent + caption + "[CIRCULAR REFERENCE: " + throwable + "]");
      return;
    }
    line(indent + caption + throwable);
    StackTraceElement[] frames = throwable.frames();
    int shared = 0;
    while (
      shared < frames.length &&
      shared < enclosing.length &&
      frames[frames.length - 1 - shared].equals(enclosing[enclosing.length - 1 - shared])
    ) shared++;
    for (int i = 0; i < frames.length - shared; i++) line(indent + "\tat " + frames[i]);
    if (shared > 0) line(indent + "\t... " + shared + " more");
    for (Throwable suppressed : throwable.getSuppressed()) print(suppressed, indent + "\t", "Suppressed: ", frames);
    Throwable cause = throwable.getCause();
    if (cause != null) print(cause, indent, "Caused by: ", frames);
  }

  private boolean remember(Throwable throwable) {
    for (Throwable earlier : seen) if (earlier == throwable) return false;
    Throwable[] longer = new Throwable[seen.length + 1];
    System.arraycopy(seen, 0, longer, 1, seen.length);
    longer[0] = throwable;
    seen = longer;
    return true;
  }

  private void line(String text) {
    if (stream != null) stream.println((Object) text);
    else writer.println((Object) text);
  }
}
