package suite.deltablue;

/** Holds one variable at a value that comes from outside the solver. */
public final class Input extends Constraint {
    private final boolean constant;

    private Input(int strength, Variable variable, boolean constant) {
        super(strength, variable);
        this.constant = constant;
    }

    public static Input stay(int strength, Variable variable) {
        return new Input(strength, variable, true);
    }

    public static Input edit(int strength, Variable variable) {
        return new Input(strength, variable, false);
    }

    @Override
    public void execute() {
        // The value is already in the variable.
    }

    @Override
    Variable chooseOutput(int mark) {
        return canTake(variables[0], mark) ? variables[0] : null;
    }

    @Override
    void recalculate() {
        output.walkabout = strength;
        output.constant = constant;
    }
}
