import p.Top;
import q.Away;

/** A package-private method is overridden only from its own package, or through a method that is. */
public class Overriding {
    public static void main(String[] args) {
        Top[] objects = {new Top(), new Away(), new Top.Back(), new Top.Widened(), new Away.ThroughWidened(), new Away.Again()};
        for (Top object : objects) {
            System.out.println(Top.call(object) + " " + (object instanceof Away away ? Away.callAway(away) : "-"));
        }
    }
}
