package p;

public class Top {
    public static class Back extends q.Away { String name() { return "Back"; } }
    public static class Widened extends Top { protected String name() { return "Widened"; } }

    String name() { return "Top"; }

    public static String call(Top top) { return top.name(); }
}
