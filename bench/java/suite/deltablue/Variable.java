package suite.deltablue;

import java.util.ArrayList;
import java.util.List;

public final class Variable {
    public int value;
    final List<Constraint> constraints = new ArrayList<>();
    Constraint determinedBy;
    /** The strength of the weakest constraint upstream that could be given up to free this variable. */
    int walkabout = Constraint.WEAKEST;
    /** Whether no edit lies upstream, so that plans can leave this variable out. */
    boolean constant = true;
    int mark;

    public Variable(int value) {
        this.value = value;
    }

    void free() {
        determinedBy = null;
        walkabout = Constraint.WEAKEST;
        constant = true;
    }

    /** Whether the constraint reads this variable in the current solution. */
    boolean feeds(Constraint constraint) {
        return constraint != determinedBy && constraint.output != null;
    }
}
