package java.lang;

public class NullPointerException extends RuntimeException {

  public NullPointerException() {}

  public NullPointerException(String message) {
    super(message);
  }

  public String getMessage() {
    String message = super.getMessage();
    return message == null ? helpfulMessage() : message;
  }

  /** Says what was null, or gives null for an exception that the program made itself. */
  private native String helpfulMessage();
}
