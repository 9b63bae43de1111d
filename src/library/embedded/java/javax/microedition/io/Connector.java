package javax.microedition.io;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** CLDC asks for no protocol, and there is none. */
public class Connector {

  public static final int READ = 1;
  public static final int WRITE = 2;
  public static final int READ_WRITE = 3;

  private Connector() {}

  public static Connection open(String name) throws IOException {
    return open(name, READ_WRITE);
  }

  public static Connection open(String name, int mode) throws IOException {
    return open(name, mode, false);
  }

  public static Connection open(String name, int mode, boolean timeouts) throws IOException {
    if (name == null || name.indexOf(':') < 1) throw new IllegalArgumentException("No protocol in " + name);
    if (mode < READ || mode > READ_WRITE) throw new IllegalArgumentException("Illegal mode: " + mode);
    throw new ConnectionNotFoundException("Cortado's Java ME has no network and no files, so it cannot open " + name);
  }

  public static InputStream openInputStream(String name) throws IOException {
    return ((InputConnection) open(name, READ)).openInputStream();
  }

  public static DataInputStream openDataInputStream(String name) throws IOException {
    return new DataInputStream(openInputStream(name));
  }

  public static OutputStream openOutputStream(String name) throws IOException {
    return ((OutputConnection) open(name, WRITE)).openOutputStream();
  }

  public static DataOutputStream openDataOutputStream(String name) throws IOException {
    return new DataOutputStream(openOutputStream(name));
  }
}
