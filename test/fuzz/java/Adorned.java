package p000000000;

import java.io.IOException;
import java.lang.annotation.*;
import java.util.*;

/** Specimens for reflection, which have every attribute that it reads. */
final class Adorned {
    public static class Generic<@Generic.Use T extends Comparable<T>> implements Runnable {
        @Retention(RetentionPolicy.RUNTIME)
        @Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER})
        @interface Use {}

        @Retention(RetentionPolicy.RUNTIME)
        @interface Note {
            String text() default "none";
            long[] numbers() default {1, 2};
            Class<?> type() default List.class;
            ElementType kind() default ElementType.FIELD;
            double share() default 0.5;
            Deprecated inner() default @Deprecated;
        }

        sealed interface Shape permits Box, Corner {}

        @Note(text = "box")
        record Box<E>(@Note(numbers = 3) E first, @Use List<? extends E> rest, int count) implements Shape {}

        enum Corner implements Shape { @Note LEFT, RIGHT { } }

        class Inner {
            Inner(@Note(type = int[].class) final String name, T value) {}
        }

        @Note(kind = ElementType.METHOD)
        static final String CONSTANT = "constant";
        Map<@Use String, T[]> table;

        @Note(share = 2)
        <X extends IOException> @Use T pick(@Note final T one, List<@Use T> others) throws X, @Use InterruptedException {
            class Local implements Cloneable {}
            return new Local() { T get() { return one; } }.get();
        }

        public void run() {}
    }
}
