package dev.posy.modelling;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named value that can be changed without building the model again. */
final class Parameter extends Expression {
    final String name;
    final Expression definition;
    /** The unit that it was declared in, if that is not simply its definition's. */
    final @Nullable Unit unit;

    Parameter(String name, Expression definition, @Nullable Unit unit, Place place) {
        super(Operator.LEAF, List.of(definition), place);
        this.name = name;
        this.definition = definition;
        this.unit = unit;
    }
}
