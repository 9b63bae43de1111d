package q;

public class Away extends p.Top {
    public static class ThroughWidened extends p.Top.Widened { protected String name() { return "ThroughWidened"; } }
    public static class Again extends p.Top.Back { public String name() { return "Again"; } }

    String name() { return "Away"; }

    public static String callAway(Away away) { return away.name(); }
}
