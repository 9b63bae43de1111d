// stress-args: 60
import java.util.*;

/** The collections, under seeded random operations. */
public class Containers {
    interface Action { Object run() throws Exception; }

    static void show(Action... actions) {
        for (Action action : actions) {
            try {
                System.out.print(Arrays.deepToString(new Object[] {action.run()}));
            } catch (Exception e) {
                System.out.println(e);
            }
        }
        System.out.println();
    }

    static final Random RANDOM = new Random(3);

    static Object change(List<Integer> list) {
        Integer value = RANDOM.nextInt(20);
        int index = RANDOM.nextInt(list.size() + 2) - 1;
        switch (RANDOM.nextInt(14)) {
            case 0: list.add(index, value); return null;
            case 1: return list.remove(index);
            case 2: return list.remove(value);
            case 3: return list.set(index, value);
            case 4: return list.indexOf(value) + " " + list.lastIndexOf(value) + list.hashCode();
            case 5: return list.addAll(index, List.of(value, 1));
            case 6: return list.removeIf(element -> element.equals(value));
            case 7: list.sort(Comparator.comparing(element -> element % 3)); return null;
            case 8: list.subList(index, index + 2).clear(); return null;
            case 9: Collections.shuffle(list, RANDOM); return null;
            case 10:
                ListIterator<Integer> cursor = list.listIterator(index);
                cursor.add(value);
                cursor.previous();
                cursor.set(cursor.previous());
                cursor.remove();
                return cursor.nextIndex();
            default: return list.add(value);
        }
    }

    static Object change(Deque<Integer> deque) {
        Integer value = RANDOM.nextInt(20);
        switch (RANDOM.nextInt(8)) {
            case 0: return deque.pollFirst();
            case 1: return deque.removeLast();
            case 2: return deque.remove(value);
            case 3: return deque.peek() + " " + deque.descendingIterator().next();
            case 4: case 5: return deque.offerFirst(value);
            default: return deque.add(value);
        }
    }

    static Object change(Map<String, Integer> map) {
        String key = "k" + RANDOM.nextInt(200);
        Integer value = RANDOM.nextInt(50);
        switch (RANDOM.nextInt(10)) {
            case 0: return map.remove(key);
            case 1: return map.merge(key, value, (a, b) -> a > b ? null : a + b);
            case 2: return map.computeIfAbsent(key, String::length);
            case 3: return map.compute(key, (k, old) -> old == null ? value : null);
            case 4: return map.putIfAbsent(key, value);
            case 5: return map.values().remove(value) + " " + map.hashCode();
            case 6: return map.getOrDefault(key, -1) + " " + new HashSet<>(map.keySet()) + new HashMap<>(map).equals(map);
            default: return map.put(key, value);
        }
    }

    static void exercise(Object container, int rounds, Action change) throws Exception {
        for (int i = 0; i < rounds; i++) {
            try {
                Sum.add(String.valueOf(change.run()));
            } catch (IndexOutOfBoundsException e) {
                Sum.add("bounds");
            } catch (RuntimeException e) {
                Sum.add(e);
            }
            Sum.add(container.toString());
        }
        Sum.print(container.getClass().getName());
    }

    static void arrays(int length) {
        int[] ints = new int[length];
        Arrays.setAll(ints, i -> RANDOM.nextInt(1 + length / 2));
        double[] special = {0.0, -0.0, Double.NaN, 1, -1 / 0.0};
        double[] doubles = new double[length];
        Arrays.setAll(doubles, i -> special[ints[i] % 5]);
        Arrays.sort(ints);
        Arrays.sort(doubles, length / 4, length);
        Sum.add(Arrays.toString(Arrays.copyOfRange(ints, length / 2, length + 1)) + Arrays.binarySearch(ints, 3));
        synchronized (doubles) {
            doubles.notify();
            int hash = doubles.hashCode();
            double[] copy = doubles.clone();
            Sum.add(Arrays.hashCode(copy));
            Sum.add(copy.hashCode() != hash && !Thread.holdsLock(copy));
        }
    }

    public static void main(String[] args) throws Exception {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        for (List<Integer> list : List.<List<Integer>>of(new ArrayList<>(), new Vector<>())) exercise(list, rounds, () -> change(list));
        Deque<Integer> deque = new ArrayDeque<>();
        exercise(deque, rounds, () -> change(deque));
        for (Map<String, Integer> map : List.<Map<String, Integer>>of(new HashMap<>(), new Hashtable<>())) {
            exercise(map, rounds, () -> change(map));
        }
        for (int length = 0; length < rounds; length += 1 + length / 2) arrays(length);
        Sum.print("arrays");

        List<String> list = new ArrayList<>(Arrays.asList("b", "a", "c"));
        show(() -> { for (String item : list) list.add(item); return null; }, () -> list.get(9), () -> list.toArray(new String[0]),
            () -> List.of(1).add(2), () -> Collections.unmodifiableList(list).remove(0), () -> Map.of(1, 2, 1, 3), () -> Set.of(1, 1),
            () -> Collections.max(list, Comparator.reverseOrder()), () -> new Stack<>().pop(), () -> Map.entry(1, 2),
            () -> Optional.of("a").map(String::length).filter(n -> n > 0), () -> Optional.empty().get(),
            () -> Objects.hash(1, null, "a"), () -> Objects.requireNonNull(null, "named"), () -> Objects.checkIndex(2, 2));
        Object[] mixed = {"a", 1};
        String[] strings = new String[2];
        Object[][] copies = {{"x", 0, mixed, 0, 0}, {mixed, 0, "x", 0, 0}, {new int[1], 0, mixed, 0, 0}, {mixed, 0, new byte[1], 0, 0},
            {mixed, -1, mixed, 0, 0}, {mixed, 0, mixed, -1, 0}, {mixed, 0, mixed, 0, -1}, {mixed, 0, mixed, 1, 2},
            {new long[1], 1, new long[1], 0, Integer.MAX_VALUE}, {mixed, 0, strings, 0, 2}, {strings, 0, new Integer[2], 0, 2}};
        for (Object[] c : copies) show(() -> { System.arraycopy(c[0], (int) c[1], c[2], (int) c[3], (int) c[4]); return null; });
        show(() -> strings);
    }
}
