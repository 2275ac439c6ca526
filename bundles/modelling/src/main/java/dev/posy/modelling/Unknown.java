package dev.posy.modelling;

import dev.posy.api.model.Pick;
import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.WrittenModel.Sense;
import java.util.Arrays;
import java.util.List;

/** A variable of a model. It is above zero, unless its lower limit or one of its choices is zero or less. */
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
        variable.lowerLimits.add(measured(least).node);
        return limit(".min", asDesigned().atLeast(measured(least)), Sense.LOWER_LIMIT, least);
    }

    public Unknown from(double least) {
        return from(of(least));
    }

    /** Lets it have either sign, with no lower limit. That needs signomials where the answer could depend on it. */
    public Unknown signed() {
        variable.signed = true;
        return this;
    }

    /** Adds the constraint NAME.max. A bare number is in the variable's unit. */
    public Unknown to(Expression most) {
        variable.upperLimits.add(measured(most).node);
        return limit(".max", asDesigned().atMost(measured(most)), Sense.AT_MOST, most);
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

    /** Allows only the lower limit and whole steps from there. With no lower limit, the first value is one step. A bare number is in the variable's unit. */
    public Unknown step(Expression size) {
        variable.step = measured(size).node;
        return this;
    }

    public Unknown step(double size) {
        return step(of(size));
    }

    /** Has it set in operation, once the values that are not known exactly have turned up. Any other variable is fixed beforehand. */
    public Unknown adjustable() {
        variable.adjustable = true;
        return this;
    }

    /** Allows only 0 and 1. */
    public Unknown binary() {
        variable.menu = new Menu(Pick.Kind.VALUE, "", List.of());
        scope.draft.hasMenus = true;
        return this;
    }

    /**
     * The condition that this is 1.
     *
     * @throws IllegalStateException unless it is {@link #binary}
     */
    public Switch isOn() {
        if (variable.menu == null) {
            throw new IllegalStateException(variable.unknown.name() + " is not binary");
        }
        return Switch.of(scope.guard.and(new Guard(List.of(variable))));
    }

    /** Allows only these values, which may hold no parameters. A bare number is in the variable's unit. */
    public Unknown in(List<? extends Expression> values) {
        if (values.isEmpty()) {
            throw new IllegalArgumentException("the catalogue of " + variable.unknown.name() + " is empty");
        }
        variable.catalogue = values.stream().map(value -> measured(value).node).toList();
        return this;
    }

    public Unknown in(double... values) {
        return in(Arrays.stream(values).mapToObj(Expression::of).toList());
    }

    private Unknown limit(String suffix, Relation relation, Sense sense, Expression end) {
        scope.add(variable.unknown.name() + suffix, relation, sense, end.node.placeOr(variable.unknown.place()));
        return this;
    }

    /** Its own limits hold for the design value, whatever its tolerance. */
    private Expression asDesigned() {
        return new Expression(new Node.Designed(variable));
    }

    private Expression measured(Expression value) {
        return new Expression(value.node.assuming(variable.unknown.unit()));
    }
}
