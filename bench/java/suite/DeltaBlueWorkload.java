package suite;

import java.util.List;
import suite.deltablue.Constraint;
import suite.deltablue.Input;
import suite.deltablue.Linear;
import suite.deltablue.Solver;
import suite.deltablue.Variable;

/** Solves one-way constraints incrementally with the DeltaBlue algorithm: polymorphic calls and short lists. */
final class DeltaBlueWorkload extends Workload {
    private static final int SIZE = 25;
    private static final int VALUES_AN_EDIT = 10;

    DeltaBlueWorkload() {
        super(-269910870);
    }

    @Override
    protected int run(int seed) {
        return mix(chain(seed), projection(seed));
    }

    /** An edit at the head of a chain of equalities overrules the stay at its tail, and reverses every link. */
    private static int chain(int seed) {
        Solver solver = new Solver();
        Variable head = new Variable(seed);
        Variable tail = head;
        for (int i = 0; i < SIZE; i++) {
            Variable next = new Variable(i);
            solver.add(Linear.equality(Constraint.REQUIRED, tail, next));
            tail = next;
        }
        solver.add(Input.stay(Constraint.NORMAL, tail));
        return drag(solver, head, seed, new Variable[] {tail});
    }

    /** Many pairs of variables share one scale and one offset. */
    private static int projection(int seed) {
        Solver solver = new Solver();
        Variable scale = new Variable(seed);
        Variable offset = new Variable(1000);
        Variable[] models = new Variable[SIZE];
        Variable[] views = new Variable[SIZE];
        for (int i = 0; i < SIZE; i++) {
            models[i] = new Variable(i);
            views[i] = new Variable(0);
            solver.add(Input.stay(Constraint.NORMAL, models[i]));
            solver.add(Linear.scale(Constraint.REQUIRED, models[i], scale, offset, views[i]));
        }
        int checksum = drag(solver, models[0], seed, views);
        checksum = mix(checksum, drag(solver, views[1], seed * 500, models));
        checksum = mix(checksum, drag(solver, scale, seed + 1, views));
        return mix(checksum, drag(solver, offset, seed * 100, views));
    }

    /** Gives a variable a series of values, as a mouse would, and returns a checksum of what the others show. */
    private static int drag(Solver solver, Variable variable, int start, Variable[] watched) {
        Constraint edit = Input.edit(Constraint.PREFERRED, variable);
        solver.add(edit);
        List<Constraint> plan = solver.planFrom(edit);
        int checksum = 0;
        for (int value = start; value < start + VALUES_AN_EDIT; value++) {
            variable.value = value;
            for (int i = 0; i < plan.size(); i++) {
                plan.get(i).execute();
            }
            for (Variable other : watched) {
                checksum = mix(checksum, other.value);
            }
        }
        solver.remove(edit);
        return checksum;
    }
}
