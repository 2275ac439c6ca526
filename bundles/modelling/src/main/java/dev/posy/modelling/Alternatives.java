package dev.posy.modelling;

import dev.posy.modelling.draft.Node;
import java.util.List;

/** Subsystems of which exactly one is built. Each is as if it were {@linkplain Scope#optional optional}. */
public final class Alternatives {
    private final Scope scope;
    private final Node.Variable variable;
    private final List<String> names;

    Alternatives(Scope scope, Node.Variable variable, List<String> names) {
        this.scope = scope;
        this.variable = variable;
        this.names = names;
    }

    /** Adds one, as a new subsystem of the scope that has the choice. */
    public Scope option(String subsystemName) {
        names.add(subsystemName);
        return scope.switched(subsystemName, new Node.Built(variable, names.size()), variable.unknown.place());
    }
}
