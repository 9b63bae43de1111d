package java.lang;

public class NoClassDefFoundError extends LinkageError {

  public NoClassDefFoundError() {}

  public NoClassDefFoundError(String message) {
    super(message);
  }
}
