package suite.deltablue;

/** Relates two variables, and can compute either from the other. Any further variables are only read. */
public abstract class Linear extends Constraint {
    Linear(int strength, Variable... variables) {
        super(strength, variables);
    }

    public static Linear equality(int strength, Variable left, Variable right) {
        return new Linear(strength, left, right) {
            @Override
            public void execute() {
                output.value = input().value;
            }
        };
    }

    /** {@code view = model * scale + offset} */
    public static Linear scale(int strength, Variable model, Variable scale, Variable offset, Variable view) {
        return new Linear(strength, model, view, scale, offset) {
            @Override
            public void execute() {
                if (output == view) {
                    view.value = model.value * scale.value + offset.value;
                } else {
                    model.value = (view.value - offset.value) / scale.value;
                }
            }
        };
    }

    Variable input() {
        return output == variables[0] ? variables[1] : variables[0];
    }

    @Override
    Variable chooseOutput(int mark) {
        Variable first = variables[0];
        Variable second = variables[1];
        if (!canTake(second, mark)) {
            return canTake(first, mark) ? first : null;
        }
        return canTake(first, mark) && first.walkabout < second.walkabout ? first : second;
    }

    @Override
    void recalculate() {
        output.walkabout = Math.min(strength, input().walkabout);
        boolean constant = true;
        for (Variable variable : variables) {
            constant &= variable == output || variable.constant;
        }
        output.constant = constant;
        if (constant) {
            execute();
        }
    }
}
