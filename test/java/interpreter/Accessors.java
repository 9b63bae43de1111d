/** Getters give the same from their second call on, which has no frame, and what only looks like one keeps its own. */
public class Accessors {
    interface Sized { int size(); }

    static class Box implements Sized {
        boolean flag = true;
        byte small = -3;
        char letter = '\uffee';
        short half = -2;
        int size = -7;
        float ratio = -1.5f;
        long wide = 1L << 40;
        Object content = "content";
        Box next;

        boolean flag() { return flag; }
        byte small() { return small; }
        char letter() { return letter; }
        short half() { return half; }
        public int size() { return size; }
        final float ratio() { return ratio; }
        long wide() { return wide; }
        private Object content() { return content; }
        byte narrowed() { return (byte) size; }
        int ignoring(int argument) { return size; }
        int ofOther(Box other) { return other.size; }
        int ofNext() { return next.size; }
        synchronized int locked() { return size; }
        static int of(Box box) { return box.size; }
    }

    static class Counting extends Box {
        @Override public int size() { return size++; }
    }

    static class Other extends Box {
        int own = 11;
        @Override public int size() { return own; }
    }

    static String describe(Box box, Box other) {
        return box.flag() + " " + box.small() + " " + (int) box.letter() + " " + box.half() + " " + box.size() + " "
            + ((Sized) box).size() + " " + box.ratio() + " " + box.wide() + " " + box.content() + " " + box.narrowed() + " "
            + box.ignoring(5) + " " + box.ofOther(other) + " " + box.locked() + " " + Box.of(other);
    }

    static int attempt(int kind, Box box) {
        switch (kind) {
            case 0: return box.size();
            case 1: return ((Sized) box).size();
            case 2: return (int) box.ratio();
            case 3: return Box.of(box);
            default: return new Box().ofNext();
        }
    }

    public static void main(String[] args) {
        // Each call site meets one class, then two, then three.
        Box[] boxes = {new Box(), new Box(), new Counting(), new Box(), new Other(), new Counting(), new Other()};
        for (int i = 0; i < boxes.length; i++) {
            boxes[i].size += 300 * i;
            boxes[i].flag = i % 2 == 0;
            System.out.println(describe(boxes[i], boxes[0]));
        }
        for (int kind = 0; kind < 5; kind++) {
            for (Box box : new Box[] {null, boxes[0], boxes[1], null, boxes[2], boxes[4], null}) {
                try {
                    System.out.println(attempt(kind, box));
                } catch (NullPointerException e) {
                    System.out.println(e.getStackTrace()[0]);
                }
            }
        }
    }
}
