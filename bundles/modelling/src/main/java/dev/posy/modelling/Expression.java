package dev.posy.modelling;

import dev.posy.modelling.draft.Node;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Operator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A formula of numbers, parameters and variables. Nothing is checked until {@link ModelBuilder#build}. Use an
 * expression on one thread, and only with the builder that made its parameters and variables.
 */
public sealed class Expression permits Unknown {
    final Node node;

    Expression(Node node) {
        this.node = node;
    }

    public static Expression of(double number) {
        return of(number, Unit.ONE);
    }

    public static Expression of(double number, String unit) {
        return of(number, Unit.of(unit));
    }

    public static Expression of(double number, Unit unit) {
        return new Expression(new Node.Literal(number, unit.measure, false));
    }

    /** The number of a row. Unlike a number that the author wrote, it is never taken for half of a 2π, or for the 60 of a minute. */
    public static Expression index(int number) {
        return new Expression(new Node.Literal(number, Measure.ONE, true));
    }

    /** The sum of any number of expressions. That of none is a zero of any unit. */
    public static Expression sum(List<? extends Expression> terms) {
        return terms.isEmpty() ? new Expression(new Node.Nothing()) : apply(Operator.SUM, terms);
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

    /**
     * The w with Σ (termₖ / w)^sharpnessₖ = 1, which is the implicit form of a fit. It may stand wherever a maximum may.
     *
     * @throws IllegalArgumentException unless there is one sharpness for each term
     */
    public static Expression blend(List<? extends Expression> terms, List<? extends Expression> sharpness) {
        if (terms.size() != sharpness.size()) {
            throw new IllegalArgumentException("a blend needs one sharpness for each term");
        }
        return apply(
                Operator.BLEND,
                Stream.concat(terms.stream(), sharpness.stream()).toList());
    }

    private static Expression apply(Operator operator, List<? extends Expression> operands) {
        if (operands.isEmpty()) {
            throw new IllegalArgumentException(operator + " needs at least one expression");
        }
        Node[] nodes = new Node[operands.size()];
        int next = 0;
        for (Expression operand : operands) {
            nodes[next++] = operand.node;
        }
        return new Expression(new Node.Applied(operator, List.of(nodes), null));
    }

    public final Expression plus(Expression other) {
        return sum(List.of(this, other));
    }

    public final Expression minus(Expression other) {
        return plus(apply(Operator.NEGATION, List.of(other)));
    }

    /** The negative. That of a number is the number with its sign changed, so for 20 °C it is −20 °C. */
    public final Expression negated() {
        return node instanceof Node.Literal literal
                ? new Expression(new Node.Literal(-literal.number, literal.unit, literal.index))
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

    /** e to this. With variables in it, that may stand wherever a sum of power laws may, and so may that less 1. */
    public final Expression exp() {
        return apply(Operator.EXP, List.of(this));
    }

    /** The natural logarithm of this. With variables in it, that may stand wherever a minimum may. */
    public final Expression log() {
        return apply(Operator.LOG, List.of(this));
    }

    /** The same to base 10. */
    public final Expression log10() {
        return apply(Operator.LOG10, List.of(this));
    }

    /** The sine of this, which may hold parameters but no variables. */
    public final Expression sin() {
        return apply(Operator.SIN, List.of(this));
    }

    /** The cosine of this, which may hold parameters but no variables. */
    public final Expression cos() {
        return apply(Operator.COS, List.of(this));
    }

    /** The tangent of this, which may hold parameters but no variables. */
    public final Expression tan() {
        return apply(Operator.TAN, List.of(this));
    }

    /** The angle with this sine, in radians. Like the next five, it may hold parameters and the cells of one chosen row, but no other variables. */
    public final Expression asin() {
        return apply(Operator.ASIN, List.of(this));
    }

    public final Expression acos() {
        return apply(Operator.ACOS, List.of(this));
    }

    public final Expression atan() {
        return apply(Operator.ATAN, List.of(this));
    }

    public final Expression ceil() {
        return apply(Operator.CEIL, List.of(this));
    }

    public final Expression floor() {
        return apply(Operator.FLOOR, List.of(this));
    }

    /** The nearest whole number. A half goes away from zero. */
    public final Expression round() {
        return apply(Operator.ROUND, List.of(this));
    }

    /** Its size. That may stand wherever the larger of this and its negative may. */
    public final Expression abs() {
        return apply(Operator.ABS, List.of(this));
    }

    /** The logarithmic mean of two differences, which must be above zero. It may stand wherever a sum may. */
    public static Expression lmtd(Expression one, Expression other) {
        return apply(Operator.LMTD, List.of(one, other));
    }

    /** This where a condition holds. Elsewhere it is zero, and need have no value. */
    public final Expression when(Switch condition) {
        return new Expression(new Node.When(condition.guard, node));
    }

    /** The same expression, which must fit this unit. A bare number is taken to be in it. The name is for messages. */
    public final Expression declared(String name, Unit unit) {
        return new Expression(
                new Node.Let(name, node.assuming(unit.measure), unit.measure, node.placeOr(Place.named(name))));
    }

    /** The same expression, as the value of a function. Faults inside it name the call too. */
    public final Expression calledAt(Place call, String function) {
        return new Expression(new Node.Call(function, node, call));
    }

    /** The same expression, to be blamed at this place for whatever is wrong with it. */
    public final Expression at(Place where) {
        return new Expression(node.at(where));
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
}
