// expect: compiled
// stress-args: 12
/** A thread may lose its turn as it leaves compiled code to throw. What it holds survives the others' collections. */
public class SwitchInHandler extends Thread {
    static int trips;
    long sum;

    static int fail(int trip, Object[] cells) {
        switch (trip % 4) {
            case 0: return trip / (cells.length - 1);
            case 1: return new int[-trip][1].length;
            case 2: cells[0] = Integer.valueOf(trip); return 0;
            default: return ((String) cells[0]).length();
        }
    }

    static long step(int trip) {
        String held = "trip " + trip;
        long[] wide = {trip * 31L};
        try {
            return wide[0] + fail(trip, new String[] {held}) + wide[trip % 8 / 7];
        } catch (RuntimeException e) {
            return wide[0] + held.hashCode() + e.getClass().getName().length();
        }
    }

    public void run() { for (int trip = 0; trip < trips; trip++) sum = sum * 3 + step(trip); }

    public static void main(String[] args) throws InterruptedException {
        trips = args.length > 0 ? Integer.parseInt(args[0]) : 20000;
        SwitchInHandler[] workers = {new SwitchInHandler(), new SwitchInHandler(), new SwitchInHandler()};
        for (Thread worker : workers) worker.start();
        for (SwitchInHandler worker : workers) {
            worker.join();
            System.out.println(worker.sum);
        }
    }
}
