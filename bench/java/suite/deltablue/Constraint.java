package suite.deltablue;

/** A relation between variables, which is satisfied by computing one of them from the others. */
public abstract class Constraint {
    public static final int WEAKEST = 0;
    public static final int NORMAL = 1;
    public static final int PREFERRED = 2;
    public static final int REQUIRED = 3;

    final int strength;
    final Variable[] variables;
    /** Null while the constraint is not satisfied. */
    Variable output;

    Constraint(int strength, Variable... variables) {
        this.strength = strength;
        this.variables = variables;
    }

    /** Computes the output's value. */
    public abstract void execute();

    /** Picks the variable that is cheapest to take over, or null if all are held too strongly. */
    abstract Variable chooseOutput(int mark);

    /** Brings the output's walkabout strength and constancy up to date. */
    abstract void recalculate();

    boolean canTake(Variable variable, int mark) {
        return variable.mark != mark && strength > variable.walkabout;
    }

    boolean inputsAreKnown(int mark) {
        for (Variable variable : variables) {
            if (variable != output && variable.mark != mark && !variable.constant) {
                return false;
            }
        }
        return true;
    }
}
