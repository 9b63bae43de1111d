// stress-args: once
/** Every form of the stack instructions on every mix of types, and every way to name a local. */
public class StackAndLocals {
    static int rounds;

    static void run(String name, java.util.function.IntConsumer method) {
        for (int n = 0; n < rounds; n++) method.accept(n);
        Sum.print(name);
    }

    public static void main(String[] args) {
        rounds = args.length > 0 ? 1 : 4;
        run("pop", Slots::pop);
        run("pop2", Slots::pop2);
        run("swap", Slots::swap);
        run("dup", Slots::dup);
        run("dup_x1", Slots::dup_x1);
        run("dup_x2", Slots::dup_x2);
        run("dup2", Slots::dup2);
        run("dup2_x1", Slots::dup2_x1);
        run("dup2_x2", Slots::dup2_x2);
        rounds = 4;
        run("short forms", Slots::shortForms);
        run("wide forms", Slots::wideForms);
        run("pending loads", Slots::pendingLoads);
        run("comparisons", Slots::comparisons);
        run("straddling long", n -> Sum.add(Slots.straddleJ(n - 99999, "replaced")));
        run("straddling double", n -> Sum.add(Slots.straddleD(n - 99999, "replaced")));
    }
}
