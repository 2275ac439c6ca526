package dev.posy.modelling;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A formula of numbers, parameters and variables. Nothing is checked until {@link ModelBuilder#build}. Use an
 * expression on one thread, and only with the builder that made its parameters and variables.
 */
public sealed class Expression permits Unknown, Parameter, Literal {
    enum Operator {
        LEAF,
        SUM,
        NEGATION,
        PRODUCT,
        RECIPROCAL,
        POWER,
        MAX,
        MIN,
        EXP,
        LOG,
        /** Its one operand, at another place. */
        SAME
    }

    final Operator operator;
    final List<Expression> operands;
    final @Nullable Place place;
    /** How deep evaluation must recurse. A chain of sums or products counts as one level. */
    final int depth;
    /** How many expressions have this one as an operand. The value of one that has several is worth keeping. */
    int uses;

    Expression(Operator operator, List<Expression> operands, @Nullable Place place) {
        this.operator = operator;
        this.operands = operands;
        this.place = place;
        int deepest = 0;
        for (int i = 0; i < operands.size(); i++) {
            Expression operand = operands.get(i);
            operand.uses++;
            deepest = Math.max(deepest, i == 0 && continuesChain() ? operand.depth : operand.depth + 1);
        }
        depth = deepest;
    }

    /** Whether this adds to a sum, or multiplies a product. */
    final boolean continuesChain() {
        return (operator == Operator.SUM || operator == Operator.PRODUCT) && operands.get(0).operator == operator;
    }

    public static Expression of(double number) {
        return of(number, Unit.ONE);
    }

    public static Expression of(double number, String unit) {
        return of(number, Unit.of(unit));
    }

    public static Expression of(double number, Unit unit) {
        return new Literal(number, unit);
    }

    /** The sum of any number of expressions. */
    public static Expression sum(List<? extends Expression> terms) {
        return terms.isEmpty() ? of(0) : apply(Operator.SUM, terms);
    }

    /** The product of any number of expressions. */
    public static Expression product(List<? extends Expression> factors) {
        return factors.isEmpty() ? of(1) : apply(Operator.PRODUCT, factors);
    }

    /** The largest of one or more expressions. */
    public static Expression max(List<? extends Expression> choices) {
        return apply(Operator.MAX, choices);
    }

    /** The smallest of one or more expressions. */
    public static Expression min(List<? extends Expression> choices) {
        return apply(Operator.MIN, choices);
    }

    private static Expression apply(Operator operator, List<? extends Expression> operands) {
        if (operands.isEmpty()) {
            throw new IllegalArgumentException(operator + " needs at least one expression");
        }
        return new Expression(operator, List.copyOf(operands), null);
    }

    public final Expression plus(Expression other) {
        return sum(List.of(this, other));
    }

    public final Expression minus(Expression other) {
        return plus(apply(Operator.NEGATION, List.of(other)));
    }

    /** The negative. That of a number is the number with its sign changed, so for 20 °C it is −20 °C. */
    public final Expression negated() {
        return this instanceof Literal literal
                ? of(-literal.number, literal.unit)
                : apply(Operator.NEGATION, List.of(this));
    }

    public final Expression times(Expression other) {
        return product(List.of(this, other));
    }

    public final Expression times(double number) {
        return times(of(number));
    }

    public final Expression over(Expression other) {
        return times(other.reciprocal());
    }

    public final Expression reciprocal() {
        return apply(Operator.RECIPROCAL, List.of(this));
    }

    /** This to a power, which may hold parameters but no variables. */
    public final Expression pow(Expression exponent) {
        return apply(Operator.POWER, List.of(this, exponent));
    }

    public final Expression pow(double exponent) {
        return pow(of(exponent));
    }

    /** e to this, which may hold parameters but no variables. */
    public final Expression exp() {
        return apply(Operator.EXP, List.of(this));
    }

    /** The natural logarithm of this, which may hold parameters but no variables. */
    public final Expression log() {
        return apply(Operator.LOG, List.of(this));
    }

    /** The same expression, to be blamed at this place for whatever is wrong with it. */
    public final Expression at(Place where) {
        return operator == Operator.LEAF || place != null || uses > 0
                ? new Expression(Operator.SAME, List.of(this), where)
                : movedTo(where);
    }

    private Expression movedTo(Place where) {
        operands.forEach(operand -> operand.uses--);
        return new Expression(operator, operands, where);
    }

    public final Relation atMost(Expression limit) {
        return new Relation(this, limit, false);
    }

    public final Relation atLeast(Expression need) {
        return new Relation(need, this, false);
    }

    public final Relation equalTo(Expression other) {
        return new Relation(this, other, true);
    }

    /** The number with its unit that this is, if it is nothing more. */
    final Optional<Literal> literal() {
        Expression inner = this;
        while (inner.operator == Operator.SAME) {
            inner = inner.operands.get(0);
        }
        return inner instanceof Literal literal ? Optional.of(literal) : Optional.empty();
    }

    /** A bare number is taken to be in this unit; anything else is left as it is. */
    final Expression assuming(Unit unit) {
        return literal()
                .filter(bare -> bare.unit.equals(Unit.ONE))
                .map(bare -> {
                    Expression measured = of(bare.number, unit);
                    return place == null ? measured : measured.at(place);
                })
                .orElse(this);
    }
}
