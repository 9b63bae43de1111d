package java.lang;

public class NullPointerException extends RuntimeException {

  private String explanation;
  private boolean isExplained;

  public NullPointerException() {}

  public NullPointerException(String message) {
    super(message);
  }

  public String getMessage() {
    String message = super.getMessage();
    return message == null ? explain() : message;
  }

  /** The message comes from the top frame, so it is worked out before the frames are replaced. */
  public Throwable fillInStackTrace() {
    explain();
    return super.fillInStackTrace();
  }

  private String explain() {
    if (!isExplained) explanation = helpfulMessage();
    isExplained = true;
    return explanation;
  }

  /** Says what was null, or gives null for an exception that the program made itself. */
  private native String helpfulMessage();
}
