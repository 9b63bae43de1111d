package idioms;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;

/** Finds a class by name, makes an instance and fills its annotated fields, as a framework does. */
public final class Annotations extends Idiom {
    @Retention(RetentionPolicy.RUNTIME)
    private @interface Default {
        int value();
    }

    static final class Settings {
        @Default(8080) private int port;
        @Default(3) private int retries;
        private int unset;
    }

    public Annotations() {
        super(1627183019);
    }

    @Override
    int work(int seed) throws ReflectiveOperationException {
        int sum = seed;
        for (int i = 0; i < 100; i++) {
            Class<?> type = Class.forName("idioms.Annotations$Settings");
            Settings settings = (Settings) type.getDeclaredConstructor().newInstance();
            for (Field field : type.getDeclaredFields()) {
                if (field.isAnnotationPresent(Default.class)) {
                    field.setAccessible(true);
                    field.setInt(settings, field.getAnnotation(Default.class).value() + i);
                }
            }
            sum = mix(sum, settings.port + settings.retries + settings.unset);
        }
        return sum;
    }
}
