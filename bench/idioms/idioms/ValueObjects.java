package idioms;

/** Does arithmetic on small immutable objects. */
public final class ValueObjects extends Idiom {
    private record Vector(double x, double y, double z) {
        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        Vector times(double factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }
    }

    public ValueObjects() {
        super(1108528382);
    }

    @Override
    int work(int seed) {
        Vector position = new Vector(0, seed, 0);
        Vector velocity = new Vector(1, 2, 3);
        for (int i = 0; i < 2000; i++) {
            velocity = velocity.plus(position.times(-0.01));
            position = position.plus(velocity.times(0.1));
        }
        return mix(mix(0, position.x()), position.y() + position.z());
    }
}
