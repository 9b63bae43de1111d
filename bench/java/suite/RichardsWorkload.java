package suite;

import suite.richards.Kernel;

/** Simulates an operating system's task dispatcher, after Martin Richards's design: virtual calls and linked queues. */
final class RichardsWorkload extends Workload {
    RichardsWorkload() {
        super(834798410);
    }

    @Override
    protected int run(int seed) {
        return new Kernel(seed, 200).run();
    }
}
