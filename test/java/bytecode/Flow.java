// expect: osr
// stress-args: 12
/** Control flow that javac does not emit: irreducible loops, far jumps, odd handlers and subroutines. */
public class Flow {
    static int longest;

    /** The long run comes first, so that it starts in the interpreter. */
    static void run(String name, java.util.function.IntUnaryOperator method) {
        Sum.add(method.applyAsInt(longest));
        for (int n = 0; n < 10; n++) Sum.add(method.applyAsInt(n));
        Sum.print(name);
    }

    public static void main(String[] args) {
        longest = args.length > 0 ? Integer.parseInt(args[0]) : 130001;
        run("two entries", Jumps::twoEntries);
        run("tangle", Jumps::tangle);
        run("carries operands", Jumps::carriesOperands);
        run("header at zero", Jumps::headerAtZero);
        run("backwards", Jumps::backwards);
        run("far", Jumps::far);
        run("handler loop", Jumps::handlerLoop);
        run("overlapping ranges", Jumps::overlappingRanges);
        run("leaves operands", Jumps::leavesOperands);
        run("nested subroutines", Subroutines::nested);
        run("polymorphic local", Subroutines::polymorphicLocal);
        run("old finally", Subroutines::oldFinally);
        run("stack arguments", Subroutines::stackArguments);
    }
}
