package dev.posy.modelling;

import java.util.Arrays;
import java.util.List;

/** A positive variable of a model. */
public final class Unknown extends Expression {
    final String name;
    final Unit unit;
    final Scope scope;
    boolean whole;
    List<Expression> catalogue = List.of();

    Unknown(String name, Unit unit, Scope scope, Place place) {
        super(Operator.LEAF, List.of(), place);
        this.name = name;
        this.unit = unit;
        this.scope = scope;
    }

    /** Adds the constraint NAME.min. A bare number is in the variable's unit. */
    public Unknown from(Expression least) {
        scope.add(name + ".min", atLeast(least.assuming(unit)), least.place == null ? place : least.place);
        return this;
    }

    public Unknown from(double least) {
        return from(of(least));
    }

    /** Adds the constraint NAME.max. A bare number is in the variable's unit. */
    public Unknown to(Expression most) {
        scope.add(name + ".max", atMost(most.assuming(unit)), most.place == null ? place : most.place);
        return this;
    }

    public Unknown to(double most) {
        return to(of(most));
    }

    /** Allows only whole numbers of the variable's unit. */
    public Unknown integer() {
        whole = true;
        return this;
    }

    /** Allows only these values, which may hold no parameters. A bare number is in the variable's unit. */
    public Unknown in(List<? extends Expression> values) {
        if (values.isEmpty()) {
            throw new IllegalArgumentException("the catalogue of " + name + " is empty");
        }
        catalogue = values.stream().map(value -> value.assuming(unit)).toList();
        return this;
    }

    public Unknown in(double... values) {
        return in(Arrays.stream(values).mapToObj(Expression::of).toList());
    }
}
