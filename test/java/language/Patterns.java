// release: 21
/** Pattern switches, guards, record patterns and enum labels. */
public class Patterns {
    sealed interface Shape permits Circle, Box, Unit {}
    record Circle(int radius) implements Shape {}
    record Box<T>(T content, long size) implements Shape {}
    enum Unit implements Shape { POINT, LINE { }, PLANE }
    record Faulty(int value) { @Override public int value() { throw new IllegalStateException("accessor"); } }

    static String any(Object value) {
        return switch (value) {
            case null -> "null";
            case Integer i when i > 9 -> "big " + i;
            case Integer i -> "small " + i;
            case String s when s.isEmpty() -> "empty";
            case CharSequence s -> "text " + s;
            case int[] ints -> "ints " + ints.length;
            case Object[] objects -> "objects " + objects.length;
            case Shape shape -> shape(shape);
            case Faulty(int x) -> "faulty " + x;
            default -> "other";
        };
    }

    static String shape(Shape shape) {
        return switch (shape) {
            case Circle(int radius) when radius == 0 -> "dot";
            case Circle circle -> circle.toString();
            case Box(Box(Circle(var radius), long inner), long outer) -> "nested " + (radius + inner + outer);
            case Box(String label, long size) -> label + size;
            case Box<?> box -> "box of " + any(box.content());
            case Unit.POINT -> "point";
            case Unit unit -> unit(unit);
        };
    }

    static String unit(Unit unit) {
        return switch (unit) { case LINE -> "line"; case Unit u when u.ordinal() > 1 -> "flat"; case null, default -> "rest"; };
    }

    static String constants(String s, Integer i, Character c) {
        return switch (s) { case "a", "b" -> "ab"; case String t when t.length() > 1 -> "long"; case null, default -> "?"; }
            + switch (i) { case 1, 1000 -> "one"; case Integer n when n < 0 -> "negative"; case Integer n -> "n" + n; }
            + switch (c) { case 'x' -> "x"; case Character d when d > 'x' -> "late"; default -> "early"; };
    }

    public static void main(String[] args) {
        Object[] values = {null, 3, 1000, "", "word", new StringBuilder("built"), new int[2], new String[1][1], 2.5,
            new Circle(0), new Circle(2), new Box<>(new Box<>(new Circle(1), 20), 300), new Box<>("label", 1),
            new Box<>(null, 0), new Box<>(new Box<>(null, 0), 0), Unit.POINT, Unit.LINE, Unit.PLANE};
        for (Object value : values) System.out.println(any(value) + " " + (value instanceof Box(String s, long n) && n > 0));
        System.out.println(unit(null) + " " + unit(Unit.POINT));
        System.out.println(constants("b", 1000, 'x') + constants("bb", -1, 'y') + constants(null, 7, 'a'));
        try { any(new Faulty(1)); } catch (MatchException e) { System.out.println(e + " / " + e.getCause()); }
        try { shape(null); } catch (NullPointerException e) { System.out.println("no shape"); }
    }
}
