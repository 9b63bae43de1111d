package suite;

/** Controls a lift from its sensors: nested decisions, short-circuit conditions and a switch. */
final class LogicWorkload extends Workload {
    private static final int WAITING = 0;
    private static final int RISING = 1;
    private static final int FALLING = 2;
    private static final int OPEN = 3;
    private static final int TOP_FLOOR = 15;

    LogicWorkload() {
        super(-72963894);
    }

    @Override
    protected int run(int seed) {
        int state = WAITING;
        int floor = 0;
        int target = 0;
        boolean alarm = false;
        int checksum = 0;
        for (int tick = seed; tick < seed + 5000; tick++) {
            boolean called = (tick & 3) == 0;
            boolean blocked = (tick & 24) == 8;
            boolean overloaded = (tick & 97) == 97;
            boolean express = (tick & 256) != 0;
            if (overloaded && (blocked || state != OPEN)) {
                alarm = !alarm;
            } else if (alarm && !blocked && called) {
                alarm = false;
            }
            switch (state) {
                case WAITING:
                    if (called && !alarm) {
                        target = express ? (floor == 0 ? TOP_FLOOR : 0) : (tick >> 2) & TOP_FLOOR;
                        state = target > floor ? RISING : target < floor ? FALLING : OPEN;
                    }
                    break;
                case RISING:
                    if (++floor == target || (called && blocked && !express)) {
                        state = OPEN;
                    }
                    break;
                case FALLING:
                    if (--floor == target || (alarm && !express)) {
                        state = OPEN;
                    }
                    break;
                default:
                    if (!blocked && !overloaded) {
                        state = WAITING;
                    }
            }
            checksum = checksum * 31 + (alarm != express ? floor : state);
        }
        return checksum;
    }
}
