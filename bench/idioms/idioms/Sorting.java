package idioms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Sorts an array of numbers, and a list with a composed comparator. */
public final class Sorting extends Idiom {
    private record Person(String name, int age) {}

    public Sorting() {
        super(-2009919264);
    }

    @Override
    int work(int seed) {
        Random random = new Random(seed);
        int[] numbers = new int[1000];
        Arrays.setAll(numbers, i -> random.nextInt(10000));
        List<Person> people = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            people.add(new Person(word(numbers[i]), numbers[i] % 90));
        }
        Arrays.sort(numbers);
        people.sort(Comparator.comparing(Person::name).thenComparingInt(Person::age));
        return mix(Arrays.hashCode(numbers), people.get(100).age() + Arrays.binarySearch(numbers, 5000));
    }
}
