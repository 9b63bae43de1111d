package java.lang;

/** Its one method takes a CharBuffer, which this library lacks. A Scanner takes a Reader under this name. */
public interface Readable {}
