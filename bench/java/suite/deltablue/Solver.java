package suite.deltablue;

import java.util.ArrayList;
import java.util.List;

/** Keeps the strongest constraints of an acyclic graph satisfied as constraints come and go. */
public final class Solver {
    private int lastMark;

    public void add(Constraint constraint) {
        for (Variable variable : constraint.variables) {
            variable.constraints.add(constraint);
        }
        satisfy(constraint);
    }

    public void remove(Constraint constraint) {
        Variable freed = constraint.output;
        constraint.output = null;
        for (Variable variable : constraint.variables) {
            variable.constraints.remove(constraint);
        }
        if (freed == null) {
            return;
        }
        freed.free();
        List<Constraint> unsatisfied = propagateFrom(freed);
        for (int strength = Constraint.REQUIRED; strength > Constraint.WEAKEST; strength--) {
            for (Constraint candidate : unsatisfied) {
                if (candidate.strength == strength && candidate.output == null) {
                    satisfy(candidate);
                }
            }
        }
    }

    /** Lists the constraints downstream of an edit, each after those that compute its inputs. */
    public List<Constraint> planFrom(Constraint edit) {
        int mark = ++lastMark;
        List<Constraint> plan = new ArrayList<>();
        List<Constraint> pending = new ArrayList<>();
        pending.add(edit);
        while (!pending.isEmpty()) {
            Constraint constraint = pending.remove(pending.size() - 1);
            Variable output = constraint.output;
            if (output.mark != mark && constraint.inputsAreKnown(mark)) {
                output.mark = mark;
                plan.add(constraint);
                for (Constraint consumer : output.constraints) {
                    if (output.feeds(consumer)) {
                        pending.add(consumer);
                    }
                }
            }
        }
        return plan;
    }

    /** Satisfies a constraint, then the one that it displaced, and so on. Marks stop it from undoing its own work. */
    private void satisfy(Constraint constraint) {
        int mark = ++lastMark;
        while (constraint != null) {
            Variable output = constraint.chooseOutput(mark);
            if (output == null) {
                if (constraint.strength == Constraint.REQUIRED) {
                    throw new IllegalStateException("A required constraint cannot be satisfied");
                }
                return;
            }
            Constraint displaced = output.determinedBy;
            if (displaced != null) {
                displaced.output = null;
            }
            constraint.output = output;
            output.determinedBy = constraint;
            output.mark = mark;
            constraint.recalculate();
            propagateFrom(output);
            constraint = displaced;
        }
    }

    /** Recalculates everything downstream of a variable, and returns the unsatisfied constraints met on the way. */
    private List<Constraint> propagateFrom(Variable source) {
        List<Constraint> unsatisfied = new ArrayList<>();
        List<Variable> pending = new ArrayList<>();
        pending.add(source);
        while (!pending.isEmpty()) {
            Variable variable = pending.remove(pending.size() - 1);
            for (int i = 0; i < variable.constraints.size(); i++) {
                Constraint constraint = variable.constraints.get(i);
                if (constraint.output == null) {
                    unsatisfied.add(constraint);
                } else if (variable.feeds(constraint)) {
                    constraint.recalculate();
                    pending.add(constraint.output);
                }
            }
        }
        return unsatisfied;
    }
}
