package java.lang;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;

/** The console of a compact source file. */
public final class IO {

  private static BufferedReader reader;

  private IO() {}

  public static void print(Object item) {
    System.out.print(item);
    System.out.flush();
  }

  public static void println() {
    System.out.println();
  }

  public static void println(Object item) {
    System.out.println(item);
  }

  public static synchronized String readln() {
    if (reader == null) reader = new BufferedReader(new InputStreamReader(System.in));
    try {
      return reader.readLine();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static String readln(String prompt) {
    print(prompt);
    return readln();
  }
}
