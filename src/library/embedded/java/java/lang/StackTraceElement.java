package java.lang;

import java.io.Serializable;
import java.util.Objects;

public final class StackTraceElement implements Serializable {

  private static final int NATIVE_LINE = -2;

  // The VM sets these fields without a constructor.
  private final String declaringClass;
  private final String methodName;
  private final String fileName;
  private final int lineNumber;
  private String moduleName;

  public StackTraceElement(String declaringClass, String methodName, String fileName, int lineNumber) {
    this.declaringClass = Objects.requireNonNull(declaringClass, "Declaring class is null");
    this.methodName = Objects.requireNonNull(methodName, "Method name is null");
    this.fileName = fileName;
    this.lineNumber = lineNumber;
  }

  public String getClassName() {
    return declaringClass;
  }

  public String getMethodName() {
    return methodName;
  }

  public String getFileName() {
    return fileName;
  }

  public int getLineNumber() {
    return lineNumber;
  }

  public String getModuleName() {
    return moduleName;
  }

  public boolean isNativeMethod() {
    return lineNumber == NATIVE_LINE;
  }

  public String toString() {
    String place = isNativeMethod()
      ? "Native Method"
      : fileName == null ? "Unknown Source" : lineNumber < 0 ? fileName : fileName + ":" + lineNumber;
    return (moduleName == null ? "" : moduleName + "/") + declaringClass + "." + methodName + "(" + place + ")";
  }

  public boolean equals(Object other) {
    if (!(other instanceof StackTraceElement)) return false;
    StackTraceElement that = (StackTraceElement) other;
    return (
      lineNumber == that.lineNumber &&
      declaringClass.equals(that.declaringClass) &&
      methodName.equals(that.methodName) &&
      Objects.equals(fileName, that.fileName)
    );
  }

  public int hashCode() {
    return Objects.hash(declaringClass, methodName, fileName, lineNumber);
  }
}
