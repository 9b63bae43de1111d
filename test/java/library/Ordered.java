// quick: threaded default
// stress-args: 25
import java.util.*;

/** The sorted and the linked collections, and bit sets, under seeded random operations. */
public class Ordered {
    static final Random RANDOM = new Random(5);

    static Object change(NavigableMap<Integer, Integer> map) {
        Integer key = RANDOM.nextInt(40);
        int other = RANDOM.nextInt(40);
        switch (RANDOM.nextInt(20)) {
            case 0: return map.remove(key);
            case 1: return map.floorKey(key) + " " + map.ceilingKey(key) + map.lowerEntry(key) + map.higherEntry(key);
            case 2: return RANDOM.nextBoolean() ? map.pollFirstEntry() : map.pollLastEntry();
            case 3: return map.firstKey() + " " + map.lastKey() + map.size() + map.hashCode();
            case 4: case 5: return change(map.descendingMap());
            case 6: return change(map.headMap(key, RANDOM.nextBoolean()));
            case 7: return change(map.tailMap(key, RANDOM.nextBoolean()));
            case 8: return change(map.subMap(key, RANDOM.nextBoolean(), other, RANDOM.nextBoolean()));
            case 9: return map.values().removeIf(value -> value % 9 == key);
            case 10: return map.merge(key, other, Integer::sum);
            case 11: return map.descendingKeySet().headSet(key) + " " + map.containsKey(key) + map.get(key);
            case 12: return new TreeSet<>(map.navigableKeySet()).tailSet(key, false) + " " + new TreeMap<>(map);
            case 13: return map.firstEntry().setValue(1);
            default: return map.put(key, other);
        }
    }

    static Object change(LinkedHashMap<Integer, Integer> map) {
        Integer key = RANDOM.nextInt(16);
        switch (RANDOM.nextInt(11)) {
            case 0: return map.remove(key);
            case 1: return map.get(key) + " " + map.containsKey(key + 1) + map.getOrDefault(key + 2, -1);
            case 2: return map.putIfAbsent(key, 1);
            case 3: return map.merge(key, 1, (a, b) -> a > 5 ? null : a + b);
            case 4: return map.computeIfAbsent(key, k -> k);
            case 5: return map.replace(key, 2) + " " + map.replace(key + 1, 2, 3) + map.remove(key + 2, 1);
            case 6: return map.keySet().removeIf(k -> k % 11 == key) + " " + map.clone();
            case 7: for (Integer each : map.keySet()) map.get(each); return new LinkedHashSet<>(map.values());
            case 8: return map.computeIfPresent(key, (k, v) -> v + 1) + " " + map.compute(key + 1, (k, v) -> k);
            default: return map.put(key, key % 4);
        }
    }

    static Object change(LinkedList<Integer> list) {
        Integer value = RANDOM.nextInt(9);
        int index = RANDOM.nextInt(list.size() + 2) - 1;
        switch (RANDOM.nextInt(14)) {
            case 0: list.add(index, value); return list.get(index);
            case 1: return list.remove(index);
            case 2: return list.removeLastOccurrence(value) + " " + list.remove(value);
            case 3: return list.set(index, value) + " " + list.indexOf(value) + list.lastIndexOf(value);
            case 4: return list.addAll(index, List.of(value, 1));
            case 5: return list.pollLast() + " " + list.peek() + list.pop();
            case 6: list.sort(null); return list.descendingIterator().next();
            case 7: list.subList(index, index + 2).clear(); return list.clone();
            case 8: Collections.rotate(list, index); return Collections.disjoint(list, Set.of(value));
            case 9:
                ListIterator<Integer> cursor = list.listIterator(index);
                cursor.add(value);
                cursor.set(cursor.previous() + 1);
                cursor.previous();
                cursor.remove();
                return cursor.nextIndex();
            case 10: list.push(value); return list.getLast();
            default: return list.offer(value);
        }
    }

    static Object change(PriorityQueue<Integer> queue) {
        Integer value = RANDOM.nextInt(50);
        switch (RANDOM.nextInt(9)) {
            case 0: return queue.poll() + " " + queue.element();
            case 1: return queue.remove(value) + " " + queue.contains(value + 1);
            case 2: return queue.removeIf(each -> each % 13 == value);
            case 3: return new PriorityQueue<>(new ArrayList<>(queue)) + " " + new PriorityQueue<>(queue).peek();
            default: return queue.add(value);
        }
    }

    static Object change(BitSet bits) {
        int from = RANDOM.nextInt(200) - 2;
        int to = from + RANDOM.nextInt(140) - 4;
        BitSet other = BitSet.valueOf(new long[] {RANDOM.nextLong(), 0, RANDOM.nextInt(4)});
        switch (RANDOM.nextInt(11)) {
            case 0: bits.set(from, to, RANDOM.nextBoolean()); return bits.length();
            case 1: bits.flip(from, to); return bits.cardinality();
            case 2: return bits.get(from, to) + " " + bits.get(to);
            case 3: return bits.nextSetBit(from) + " " + bits.nextClearBit(from);
            case 4: return bits.previousSetBit(from) + " " + bits.previousClearBit(from);
            case 5: bits.and(other); return bits.isEmpty();
            case 6: bits.xor(other); return bits.intersects(other);
            case 7: bits.or(other); other.andNot(bits); return other;
            case 8: return BitSet.valueOf(bits.toByteArray()).equals(bits) + " " + bits.hashCode();
            default: bits.flip(from); return Arrays.toString(bits.toLongArray());
        }
    }

    static Object change(EnumMap<Thread.State, Integer> map) {
        Thread.State key = Thread.State.values()[RANDOM.nextInt(6)];
        switch (RANDOM.nextInt(8)) {
            case 0: return map.remove(key) + " " + map.get("other") + map.values().remove(2);
            case 1: map.replaceAll((k, v) -> v % 3); return new EnumMap<>(new HashMap<>(map)).equals(map.clone());
            case 2: return EnumSet.complementOf(EnumSet.copyOf(map.keySet()));
            case 3: return map.keySet().retainAll(EnumSet.range(key, Thread.State.TIMED_WAITING));
            case 4: return EnumSet.allOf(Thread.State.class).containsAll(EnumSet.of(key, key));
            default: return map.merge(key, 1, Integer::sum);
        }
    }

    static <T> void exercise(String name, T subject, java.util.function.Function<T, Object> change, int steps) {
        for (int i = 0; i < steps; i++) {
            try {
                Sum.add(String.valueOf(change.apply(subject)));
            } catch (RuntimeException e) {
                Sum.add(e);
            }
            Sum.add(subject.toString());
        }
        Sum.print(name);
    }

    public static void main(String[] args) {
        int steps = args.length > 0 ? Integer.parseInt(args[0]) : 300;
        exercise("TreeMap", new TreeMap<Integer, Integer>(), map -> change(map), steps);
        exercise("reversed", new TreeMap<Integer, Integer>(Comparator.reverseOrder()), map -> change(map), steps);
        exercise("LinkedHashMap", new LinkedHashMap<Integer, Integer>(), map -> change(map), steps);
        LinkedHashMap<Integer, Integer> cache = new LinkedHashMap<>(4, 0.75f, true) {
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) { return size() > 8; }
        };
        exercise("cache", cache, map -> change(map), steps);
        exercise("LinkedList", new LinkedList<Integer>(), list -> change(list), steps);
        exercise("PriorityQueue", new PriorityQueue<Integer>(Comparator.comparing(n -> n / 3)), queue -> change(queue), steps);
        exercise("EnumMap", new EnumMap<Thread.State, Integer>(Thread.State.class), map -> change(map), steps);
        exercise("BitSet", new BitSet(), bits -> change(bits), steps);
    }
}
