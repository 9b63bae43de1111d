// library: jdk
// options: -Xss256k
/** Cortado starts the module system at its first use, which must not show however late and badly placed that is. */
public class LateModules {
    static boolean askAtTheLimit() {
        try {
            return askAtTheLimit();
        } catch (StackOverflowError e) {
            return LateModules.class.getModule().isNamed();
        }
    }

    public static void main(String[] args) throws Exception {
        System.setProperty("java.class.path", "/nowhere");
        System.setProperty("java.system.class.loader", "Absent");
        System.setProperty("jdk.module.addmods.0", "absent");
        Thread[] threads = new Thread[3];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Thread(() -> System.out.println(askAtTheLimit()));
            threads[i].start();
        }
        for (Thread thread : threads) thread.join();
        System.out.println(LateModules.class.getResource("LateModules.class") != null);
        System.out.println(Thread.currentThread().getContextClassLoader().getName());
        System.out.println(System.getProperty("java.class.path") + " " + System.getProperty("jdk.module.addmods.0"));
    }
}
