package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;

/** The VM makes its own exceptions without a constructor, so zero is a sound value for every field. */
public class Throwable implements Serializable {

  private String detailMessage;
  private Throwable cause;
  /** The frames in the VM's compact form. They become objects only when someone asks. */
  private Object backtrace;
  private StackTraceElement[] stackTrace;
  private Throwable[] suppressed;
  private boolean causeGiven;
  private boolean suppressionDisabled;
  private boolean stackTraceDisabled;

  public Throwable() {
    fillInStackTrace();
  }

  public Throwable(String message) {
    fillInStackTrace();
    detailMessage = message;
  }

  public Throwable(String message, Throwable cause) {
    this(message, cause, true, true);
  }

  public Throwable(Throwable cause) {
    this(cause == null ? null : cause.toString(), cause, true, true);
  }

  protected Throwable(String message, Throwable cause, boolean enableSuppression, boolean writableStackTrace) {
    if (writableStackTrace) fillInStackTrace();
    detailMessage = message;
    this.cause = cause;
    causeGiven = true;
    suppressionDisabled = !enableSuppression;
    stackTraceDisabled = !writableStackTrace;
  }

  public String getMessage() {
    return detailMessage;
  }

  public String getLocalizedMessage() {
    return getMessage();
  }

  public Throwable getCause() {
    return cause;
  }

  public synchronized Throwable initCause(Throwable cause) {
    if (causeGiven || this.cause != null) throw new IllegalStateException(
      "Can't overwrite cause with " + (cause == null ? "a null" : cause),
      this
    );
    if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
    this.cause = cause;
    causeGiven = true;
    return this;
  }

  public String toString() {
    String message = getLocalizedMessage();
    return message == null ? getClass().getName() : getClass().getName() + ": " + message;
  }

  public Throwable fillInStackTrace() {
    if (!stackTraceDisabled) {
      backtrace = captureBacktrace();
      stackTrace = null;
    }
    return this;
  }

  public StackTraceElement[] getStackTrace() {
    return frames().clone();
  }

  public void setStackTrace(StackTraceElement[] frames) {
    StackTraceElement[] copy = frames.clone();
    for (int i = 0; i < copy.length; i++) if (copy[i] == null) throw new NullPointerException("stackTrace[" + i + "]");
    if (!stackTraceDisabled) stackTrace = copy;
  }

  public final synchronized void addSuppressed(Throwable exception) {
    if (exception == this) throw new IllegalArgumentException("Self-suppression not permitted", exception);
    if (exception == null) throw new NullPointerException("Cannot suppress a null exception.");
    if (suppressionDisabled) return;
    int count = suppressed == null ? 0 : suppressed.length;
    Throwable[] longer = new Throwable[count + 1];
    if (count > 0) System.arraycopy(suppressed, 0, longer, 0, count);
    longer[count] = exception;
    suppressed = longer;
  }

  public final Throwable[] getSuppressed() {
    return suppressed == null ? new Throwable[0] : suppressed.clone();
  }

  public void printStackTrace() {
    printStackTrace(System.err);
  }

  public void printStackTrace(PrintStream stream) {
    synchronized (stream) {
      new TracePrinter(stream, null).print(this);
    }
  }

  public void printStackTrace(PrintWriter writer) {
    new TracePrinter(null, writer).print(this);
  }

  StackTraceElement[] frames() {
    if (stackTrace == null) stackTrace = backtrace == null ? new StackTraceElement[0] : decodeBacktrace(backtrace);
    return stackTrace;
  }

  private native Object captureBacktrace();

  static native StackTraceElement[] decodeBacktrace(Object backtrace);
}
