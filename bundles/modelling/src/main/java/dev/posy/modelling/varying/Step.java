package dev.posy.modelling.varying;

import dev.posy.modelling.Place;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One operation of a formula that varies, or one of its leaves. A step may be an operand of many, and is equal only to itself. */
public final class Step {
    /** What it is. */
    public enum Kind {
        NUMBER,
        /** A formula that is the same everywhere. It may have variables of the design in it. */
        CERTAIN,
        /** Where a parameter is: from −1 at the lower end of its range to 1 at the upper, or in standard deviations of its logarithm. */
        COORDINATE,
        /** The cell of a case or, where that is empty, its one operand. */
        COLUMN,
        ADJUSTABLE,
        APPLIED
    }

    /** What an operation stands for. */
    public enum Role {
        NONE,
        /** A let, or anything else that is worked out once. */
        NAMED,
        /** The value of a parameter, or the factor on its nominal value. It rises with its coordinate. */
        QUANTITY,
        /** A variable, plus what its tolerance adds. */
        MADE
    }

    private static final Place NOWHERE = Place.named("");
    public static final Step ZERO = number(0);
    public static final Step ONE = number(1);

    public final Kind kind;
    public final Role role;

    /** That of a coordinate or a column, or the coordinate of a quantity. */
    public final int index;

    /** That of a number, of what is certain, or of an adjustable variable. */
    public final Formula formula;

    public final Operator operator;
    public final List<Step> operands;
    public final Place place;

    /** Whether it has no variable in it. */
    public final boolean constant;

    /** Whether it has a coordinate or a column in it. */
    public final boolean uncertain;

    /** Whether it differs between situations, by that or by what is adjusted. */
    public final boolean varies;

    private Step(
            Kind kind, Role role, int index, Formula formula, Operator operator, List<Step> operands, Place place) {
        this.kind = kind;
        this.role = role;
        this.index = index;
        this.formula = formula;
        this.operator = operator;
        this.operands = operands;
        this.place = place;
        constant = formula.isConstant() && operands.stream().allMatch(operand -> operand.constant);
        uncertain = kind == Kind.COORDINATE
                || kind == Kind.COLUMN
                || operands.stream().anyMatch(operand -> operand.uncertain);
        varies = uncertain || kind == Kind.ADJUSTABLE || operands.stream().anyMatch(operand -> operand.varies);
    }

    private static Step leaf(Kind kind, int index, Formula formula, List<Step> operands) {
        return new Step(kind, Role.NONE, index, formula, Operator.SUM, operands, NOWHERE);
    }

    public static Step number(double value) {
        return leaf(Kind.NUMBER, -1, new Formula.Literal(value), List.of());
    }

    public static Step certain(Formula formula) {
        return formula instanceof Formula.Literal literal
                ? number(literal.value())
                : leaf(Kind.CERTAIN, -1, formula, List.of());
    }

    public static Step coordinate(int index) {
        return leaf(Kind.COORDINATE, index, Formula.always(), List.of());
    }

    static Step column(int index, Step otherwise) {
        return leaf(Kind.COLUMN, index, Formula.always(), List.of(otherwise));
    }

    public static Step adjustable(Formula.Unknown unknown) {
        return leaf(Kind.ADJUSTABLE, unknown.index(), unknown, List.of());
    }

    public static Step of(Operator operator, List<Step> operands, Place place) {
        return new Step(Kind.APPLIED, Role.NONE, -1, Formula.always(), operator, List.copyOf(operands), place);
    }

    public static Step sum(List<Step> addends) {
        return addends.isEmpty()
                ? ZERO
                : addends.size() == 1 ? addends.get(0) : of(Operator.SUM, addends, addends.get(0).place);
    }

    /** An operator, applied to this and then to any others. */
    public Step apply(Operator outer, Step... others) {
        List<Step> all = Stream.concat(Stream.of(this), Stream.of(others)).toList();
        return of(
                outer,
                all,
                all.stream()
                        .map(step -> step.place)
                        .filter(own -> !own.equals(NOWHERE))
                        .findFirst()
                        .orElse(NOWHERE));
    }

    public Step plus(Step other) {
        return apply(Operator.SUM, other);
    }

    public Step minus(Step other) {
        return plus(other.apply(Operator.NEGATION));
    }

    public Step times(Step other) {
        return equals(ONE) ? other : other.equals(ONE) ? this : apply(Operator.PRODUCT, other);
    }

    public Step over(Step other) {
        return times(other.apply(Operator.RECIPROCAL));
    }

    /** The same operation in a role. A leaf needs none. */
    public Step as(Role other, int coordinate, Place at) {
        return kind == Kind.APPLIED ? new Step(kind, other, coordinate, formula, operator, operands, at) : this;
    }

    Step with(List<Step> others) {
        return new Step(kind, role, index, formula, operator, List.copyOf(others), place);
    }

    /** The value of a number, and otherwise NaN. */
    public double value() {
        return kind == Kind.NUMBER ? ((Formula.Literal) formula).value() : Double.NaN;
    }

    public boolean isQuantityOf(int coordinate) {
        return role == Role.QUANTITY && index == coordinate;
    }

    /** Some steps and all beneath them, each once and after its operands. */
    public static List<Step> all(List<Step> roots) {
        return all(roots, step -> false);
    }

    /** The same, but for what is only beneath the steps that are taken whole. */
    public static List<Step> all(List<Step> roots, Predicate<Step> whole) {
        Step top = of(Operator.SUM, roots, NOWHERE);
        return Dependencies.beneath(
                top, step -> !step.equals(top) && whole.test(step) ? List.of() : step.operands, step -> false);
    }

    /** The coordinates among some steps, in ascending order. */
    public static List<Integer> coordinatesAmong(List<Step> steps) {
        return steps.stream()
                .filter(step -> step.kind == Kind.COORDINATE)
                .map(step -> step.index)
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether there is a column among some steps. */
    public static boolean areByCase(List<Step> steps) {
        return steps.stream().anyMatch(step -> step.kind == Kind.COLUMN);
    }

    public List<Integer> coordinates() {
        return coordinatesAmong(all(List.of(this)));
    }
}
