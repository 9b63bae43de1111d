// library: jdk
import java.lang.StackWalker.Option;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** `StackWalker`, and the other ways to ask who is calling. */
public class Walking {
    static final StackWalker WALKER = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE);

    static class Callee {
        final String made = WALKER.walk(frames -> frames.limit(2).map(Walking::describe).collect(Collectors.joining(", ")));

        static Class<?> caller() { return WALKER.getCallerClass(); }
    }

    static String describe(StackWalker.StackFrame frame) {
        return frame.getDeclaringClass().getName() + " " + frame.getMethodName() + frame.getDescriptor() + " " + frame.getMethodType()
            + " " + frame.getByteCodeIndex() + " " + frame.getLineNumber() + " " + frame.isNativeMethod() + " " + frame;
    }

    static <T> T descend(int depth, Supplier<T> atBottom) {
        return depth == 0 ? atBottom.get() : descend(depth - 1, atBottom);
    }

    public static List<String> names(StackWalker walker) {
        return walker.walk(frames -> frames.map(StackWalker.StackFrame::getMethodName).toList());
    }

    public static void main(String[] args) throws Exception {
        for (int i = 0; i < 5; i++) System.out.println(new Callee().made + " " + Callee.caller());
        for (int depth : new int[] {0, 5, 6, 7, 40, 700}) System.out.println(descend(depth, () -> names(WALKER)).size());
        System.out.println(descend(2, () -> names(WALKER)));
        System.out.println(descend(1, Callee::caller));
        System.out.println(Callee.class.getDeclaredMethod("caller").invoke(null));
        var names = Walking.class.getMethod("names", StackWalker.class);
        System.out.println(names.invoke(null, WALKER));
        System.out.println(((List<?>) names.invoke(null, StackWalker.getInstance(Option.SHOW_REFLECT_FRAMES))).contains("invoke"));
        System.out.println(descend(0, () -> names(StackWalker.getInstance(Option.SHOW_HIDDEN_FRAMES))));
        System.out.println("" + descend(30, () -> WALKER.walk(frames -> frames.skip(20).findFirst().map(frame -> names(WALKER).get(0)))));
        System.out.println(List.of(Thread.currentThread().getStackTrace()));
        try {
            WALKER.walk(frames -> frames).count();
        } catch (IllegalStateException e) {
            System.out.println(e);
        }
    }
}
