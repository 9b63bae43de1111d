// library: jdk
// stress-args: 3
import java.util.*;
import java.util.stream.*;

/** Stack walks that are read a little at a time, within one another, while the stack grows and other threads walk. */
public class NestedWalks {
    static final StackWalker WALKER = StackWalker.getInstance();
    static final Deque<Iterator<StackWalker.StackFrame>> open = new ArrayDeque<>();

    static String describe(Iterator<StackWalker.StackFrame> frames, int limit) {
        int count = 0, hash = 0;
        for (; count < limit && frames.hasNext(); count++) {
            StackWalker.StackFrame frame = frames.next();
            hash = 31 * hash + (frame.getClassName().equals("NestedWalks") ? frame.getLineNumber() : 0);
        }
        return count + ":" + hash;
    }

    static String descend(int levels, int walks) {
        if (levels % 2 == 1) return descend(levels - 1, walks);
        if (levels > 0) return descend(levels - 1, walks);
        if (walks == 0) {
            Thread other = new Thread(() -> WALKER.walk(Stream::count));
            other.start();
            try { other.join(); } catch (InterruptedException e) { }
            return open.stream().map(frames -> describe(frames, Integer.MAX_VALUE)).collect(Collectors.joining(" "));
        }
        return WALKER.walk(stream -> {
            open.push(stream.iterator());
            return describe(open.peek(), walks) + " " + descend(20 * walks, walks - 1);
        });
    }

    public static void main(String[] args) {
        System.out.println(descend(3, args.length > 0 ? Integer.parseInt(args[0]) : 12));
    }
}
