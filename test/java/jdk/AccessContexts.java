// library: jdk
// driver: test/java/jdk/access-contexts.test.ts
import java.io.*;
import java.security.*;
import java.util.*;
import java.util.concurrent.*;
import javax.security.auth.Subject;
import javax.security.auth.x500.X500Principal;

/** JDK 24 took all this away. */
@SuppressWarnings("removal")
public class AccessContexts {
  static final Permission HOME = new PropertyPermission("user.home", "read");

  static Subject subject(String name) {
    return new Subject(true, Set.of(new X500Principal("CN=" + name)), Set.of(), Set.of());
  }

  static String who() {
    Subject subject = Subject.getSubject(AccessController.getContext());
    return subject == null ? "nobody" : subject.getPrincipals().iterator().next().getName();
  }

  static <T> T as(Subject subject, Callable<T> action) throws Exception {
    return Subject.doAs(subject, (PrivilegedExceptionAction<T>) action::call);
  }

  static <T> T inThread(Callable<T> action) throws Exception {
    FutureTask<T> task = new FutureTask<>(action);
    new Thread(task).start();
    return task.get();
  }

  static void show(String what, Callable<?> action) throws Exception {
    try {
      System.out.println(what + ": " + action.call());
    } catch (SecurityException | ExecutionException e) {
      System.out.println(what + ": " + e);
    }
  }

  static void subjects() throws Exception {
    Subject ann = subject("ann");
    Subject bob = subject("bob");
    PrivilegedAction<String> ask = AccessContexts::who;
    show("outside", AccessContexts::who);
    show("nested", () -> as(ann, () -> as(bob, AccessContexts::who) + " " + who()));
    show("privileged", () -> as(ann, () -> AccessController.doPrivileged(ask)));
    show("with the combiner", () -> as(ann, () -> AccessController.doPrivilegedWithCombiner(ask)));
    show("grandchild", () -> as(ann, () -> inThread(() -> inThread(AccessContexts::who))));
    AccessControlContext saved = as(bob, AccessController::getContext);
    show("saved", () -> inThread(() -> AccessController.doPrivileged(ask, saved)));
    // These get compiled, with doPrivileged inlined.
    int right = 0;
    for (int i = 0; i < 400; i++) {
      if (Subject.doAs(i % 2 == 0 ? ann : bob, ask).equals(i % 2 == 0 ? "CN=ann" : "CN=bob")) right++;
    }
    System.out.println(right);
  }

  static Object checkHome() {
    AccessController.checkPermission(HOME);
    return "allowed";
  }

  static void permissions() throws Exception {
    show("with no manager", AccessContexts::checkHome);
    Policy.setPolicy(
        new Policy() {
          @Override
          public boolean implies(ProtectionDomain domain, Permission permission) {
            return domain.getCodeSource() != null && !(permission instanceof FilePermission file && file.getName().equals("secret"));
          }
        });
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    System.setSecurityManager(new SecurityManager());
    show("granted", AccessContexts::checkHome);
    show("not granted", () -> new File("secret").exists());
    show("in a thread", () -> inThread(new File("secret")::exists));
    var nothing = new AccessControlContext(new ProtectionDomain[] {new ProtectionDomain(null, null)});
    PrivilegedAction<Object> check = AccessContexts::checkHome;
    show("restricted", () -> AccessController.doPrivileged(check, nothing));
    PrivilegedAction<Object> lift = () -> AccessController.doPrivileged(check);
    show("lifted again", () -> AccessController.doPrivileged(lift, nothing));
    PrivilegedAction<Object> liftOther = () -> AccessController.doPrivileged(check, null, new RuntimePermission("other"));
    show("lifted for another permission", () -> AccessController.doPrivileged(liftOther, nothing));
    PrivilegedAction<Object> ofTheJdk = () -> String.format("%,d %s", 1234567, java.sql.Date.valueOf("2020-02-02"));
    show("the JDK's own needs", () -> AccessController.doPrivileged(ofTheJdk, nothing));
  }

  public static void main(String[] args) throws Exception {
    subjects();
    permissions();
  }
}
