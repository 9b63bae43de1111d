// quick: table comp
/** A NullPointerException keeps its message when its frames are replaced, and one made by hand never gains one. */
public class Refilled {
    static int[] missing;

    static void refill(Throwable thrown) {
        System.out.println(thrown.fillInStackTrace().getMessage());
    }

    public static void main(String[] args) {
        try {
            missing[0]++;
        } catch (NullPointerException thrown) {
            refill(thrown);
            refill(thrown);
        }
        refill(new NullPointerException());
        refill(new NullPointerException("own"));
    }
}
