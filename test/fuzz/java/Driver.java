import fuzz.Probe;

/** Runs each class that its arguments name, on a thread of its own, and prints a line for each. */
public class Driver implements Runnable {
    private final String name;
    private volatile String outcome;

    private Driver(String name) {
        this.name = name;
    }

    public void run() {
        Probe.reset();
        String ending = "returned";
        try {
            ((Runnable) Class.forName(name).newInstance()).run();
        } catch (Throwable thrown) {
            ending = thrown.getClass().getName();
        }
        outcome = ending + " " + Probe.sum();
    }

    public static void main(String[] names) throws InterruptedException {
        int patience = Integer.parseInt(System.getProperty("patience"));
        for (String name : names) {
            Driver driver = new Driver(name);
            Thread thread = new Thread(driver);
            thread.start();
            thread.join(patience);
            String outcome = driver.outcome;
            // A damaged heap shows here, before the next class can be blamed for it.
            System.gc();
            System.out.println(name + " " + (outcome == null ? "endless" : outcome));
            // Only a VM that still switches threads gets here, so an endless program is told from a hung VM.
            if (outcome == null) System.exit(0);
        }
    }
}
