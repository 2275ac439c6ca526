package dev.posy.modelling;

import java.util.List;

/** A number with its unit. */
final class Literal extends Expression {
    final double number;
    final Unit unit;

    Literal(double number, Unit unit) {
        super(Operator.LEAF, List.of(), null);
        this.number = number;
        this.unit = unit;
    }
}
