package suite;

/** Moves bodies under their mutual gravity: double fields, division and square roots. */
final class NBodyWorkload extends Workload {
    private static final double TIME_STEP = 0.01;
    /** Keeps the force finite when two bodies pass close to each other. */
    private static final double SOFTENING = 0.05;

    private static final class Body {
        double mass;
        double x;
        double y;
        double z;
        double vx;
        double vy;
        double vz;
    }

    private int random;

    NBodyWorkload() {
        super(1459944251);
    }

    @Override
    protected int run(int seed) {
        random = seed;
        Body[] bodies = new Body[12];
        for (int i = 0; i < bodies.length; i++) {
            Body body = new Body();
            body.mass = 2 + nextCoordinate();
            body.x = nextCoordinate();
            body.y = nextCoordinate();
            body.z = nextCoordinate();
            bodies[i] = body;
        }
        for (int step = 0; step < 30; step++) {
            accelerate(bodies);
            for (Body body : bodies) {
                body.x += body.vx * TIME_STEP;
                body.y += body.vy * TIME_STEP;
                body.z += body.vz * TIME_STEP;
            }
        }
        int checksum = 0;
        for (Body body : bodies) {
            checksum = mix(mix(mix(checksum, body.x), body.y), body.z);
        }
        return checksum;
    }

    private static void accelerate(Body[] bodies) {
        for (int i = 1; i < bodies.length; i++) {
            Body a = bodies[i];
            for (int j = 0; j < i; j++) {
                Body b = bodies[j];
                double dx = b.x - a.x;
                double dy = b.y - a.y;
                double dz = b.z - a.z;
                double squared = dx * dx + dy * dy + dz * dz + SOFTENING;
                double pull = TIME_STEP / (squared * Math.sqrt(squared));
                double onA = pull * b.mass;
                double onB = pull * a.mass;
                a.vx += dx * onA;
                a.vy += dy * onA;
                a.vz += dz * onA;
                b.vx -= dx * onB;
                b.vy -= dy * onB;
                b.vz -= dz * onB;
            }
        }
    }

    private double nextCoordinate() {
        random = nextRandom(random);
        return (random >> 16) / 32768.0;
    }
}
