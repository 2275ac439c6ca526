package dev.posy.modelling;

import dev.posy.modelling.draft.Node;
import java.util.Arrays;
import java.util.List;

/** A positive variable of a model. */
public final class Unknown extends Expression {
    private final Node.Variable variable;
    private final Scope scope;

    Unknown(Node.Variable variable, Scope scope) {
        super(variable);
        this.variable = variable;
        this.scope = scope;
    }

    /** Adds the constraint NAME.min. A bare number is in the variable's unit. */
    public Unknown from(Expression least) {
        scope.add(variable.name + ".min", atLeast(measured(least)), least.node.placeOr(variable.declared));
        return this;
    }

    public Unknown from(double least) {
        return from(of(least));
    }

    /** Adds the constraint NAME.max. A bare number is in the variable's unit. */
    public Unknown to(Expression most) {
        scope.add(variable.name + ".max", atMost(measured(most)), most.node.placeOr(variable.declared));
        return this;
    }

    public Unknown to(double most) {
        return to(of(most));
    }

    /** Gives a starting value, for the methods that use one. A bare number is in the variable's unit. */
    public Unknown start(Expression value) {
        variable.start = measured(value).node;
        return this;
    }

    /** Allows only whole numbers of the variable's unit. */
    public Unknown integer() {
        variable.whole = true;
        return this;
    }

    /** Allows only these values, which may hold no parameters. A bare number is in the variable's unit. */
    public Unknown in(List<? extends Expression> values) {
        if (values.isEmpty()) {
            throw new IllegalArgumentException("the catalogue of " + variable.name + " is empty");
        }
        variable.catalogue = values.stream().map(value -> measured(value).node).toList();
        return this;
    }

    public Unknown in(double... values) {
        return in(Arrays.stream(values).mapToObj(Expression::of).toList());
    }

    private Expression measured(Expression value) {
        return new Expression(value.node.assuming(variable.unit));
    }
}
