package dev.posy.modelling;

import dev.posy.api.Variable;
import dev.posy.modelling.Tape.Operation;
import dev.posy.modelling.Tape.Scalar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Works expressions out to sums of terms in base units, and checks their dimensions on the way. */
final class Evaluator {
    static final int DEEPEST = 400;

    /**
     * What an expression comes to.
     *
     * @param unit the product of the units in it, for checking and for reports; the terms are in base units
     * @param offsets how many temperatures with an offset were added, less how many were subtracted
     */
    record Value(List<Term> terms, Unit unit, int offsets) {}

    /** A parameter's value in its own unit. */
    record Setting(Scalar value, Unit unit) {}

    private record UnitProduct(Unit left, Unit right, double power) {}

    private final Algebra algebra;
    private final Tape tape;
    private final Map<String, Double> overrides;
    private final IdentityHashMap<Expression, Value> known = new IdentityHashMap<>();
    private final IdentityHashMap<Parameter, Setting> settings = new IdentityHashMap<>();
    /** The rows of a table repeat the same units, so each product of units is worked out once. */
    private final Map<UnitProduct, Unit> unitProducts = new HashMap<>();

    /** {@code overrides} has new values for parameters, in their own units. */
    Evaluator(Algebra algebra, Map<String, Double> overrides) {
        this.algebra = algebra;
        this.overrides = overrides;
        tape = algebra.tape;
    }

    void declare(Unknown unknown, Variable variable) {
        Term.Symbol symbol = new Term.Plain(algebra.nextSymbol(), variable, unknown.scope);
        known.put(unknown, new Value(List.of(Term.of(Scalar.of(unknown.unit.factor), symbol)), unknown.unit, 0));
    }

    Setting setting(Parameter parameter) {
        value(parameter, Objects.requireNonNull(parameter.place));
        return Objects.requireNonNull(settings.get(parameter));
    }

    /** {@code outer} is blamed if the expression has no place of its own. */
    Value value(Expression expression, Place outer) {
        Value value =
                expression.uses > 1 || expression.operator == Expression.Operator.LEAF ? known.get(expression) : null;
        if (value != null) {
            return value;
        }
        Place place = expression.place == null ? outer : expression.place;
        if (expression.depth > DEEPEST) {
            throw place.fault("this is nested more than " + DEEPEST + " deep, which is the limit");
        }
        value = compute(expression, place);
        for (int t = 0; t < value.terms.size(); t++) {
            double size = Math.abs(value.terms.get(t).coefficient().value());
            if (!(size >= Double.MIN_NORMAL && Double.isFinite(size))) {
                throw place.fault("this comes to a number beyond the range of floating-point numbers");
            }
        }
        if (expression.uses > 1 || expression instanceof Parameter) {
            known.put(expression, value);
        }
        return value;
    }

    private Value compute(Expression expression, Place place) {
        List<Expression> operands = expression.operands;
        return switch (expression.operator) {
            case LEAF -> leaf(expression, place);
            case SAME -> value(operands.get(0), place);
            case SUM -> sum(chain(expression), place);
            case NEGATION -> {
                Value value = value(operands.get(0), place);
                yield new Value(algebra.negated(value.terms), value.unit, -value.offsets);
            }
            case PRODUCT -> product(chain(expression), place);
            case RECIPROCAL -> power(factor(operands.get(0), place), Scalar.MINUS_ONE, place);
            case POWER ->
                power(factor(operands.get(0), place), pureNumber(operands.get(1), place, "an exponent"), place);
            case MAX -> extreme(Term.Compound.Kind.MAX, operands, place);
            case MIN -> extreme(Term.Compound.Kind.MIN, operands, place);
            case EXP ->
                measured(
                        tape.apply(
                                Operation.EXP, pureNumber(operands.get(0), place, "the argument of exp"), Scalar.ONE),
                        Unit.ONE);
            case LOG -> logarithm(pureNumber(operands.get(0), place, "the argument of log"), place);
        };
    }

    /** The operands of a sum of sums or a product of products, found without recursion. */
    private List<Expression> chain(Expression expression) {
        if (!expression.continuesChain()) {
            return expression.operands;
        }
        Deque<Expression> operands = new ArrayDeque<>();
        Expression link = expression;
        for (; link.continuesChain() && !known.containsKey(link.operands.get(0)); link = link.operands.get(0)) {
            for (int i = link.operands.size() - 1; i > 0; i--) {
                operands.addFirst(link.operands.get(i));
            }
        }
        List<Expression> all = new ArrayList<>(link.operands);
        all.addAll(operands);
        return all;
    }

    private Value leaf(Expression leaf, Place place) {
        if (leaf instanceof Literal literal) {
            if (!Double.isFinite(literal.number)) {
                throw place.fault("a number must be finite, not " + literal.number);
            }
            return measured(Scalar.of(literal.number), literal.unit);
        } else if (leaf instanceof Parameter parameter) {
            Setting setting = settle(parameter, place);
            settings.put(parameter, setting);
            return measured(setting.value, setting.unit);
        }
        throw place.fault("the variable '" + ((Unknown) leaf).name + "' belongs to another model");
    }

    private Setting settle(Parameter parameter, Place place) {
        Value defined = value(parameter.definition, place);
        Scalar inBaseUnits = Algebra.asConstant(defined.terms)
                .orElseThrow(() -> place.fault("the parameter '" + parameter.name
                        + "' depends on a variable; name such an expression with 'let'"));
        Literal literal = parameter.definition.literal().orElse(null);
        Unit unit =
                parameter.unit != null ? parameter.unit : literal != null ? literal.unit : defined.unit.simplified();
        if (!defined.unit.convertsTo(unit)) {
            throw place.fault("the parameter '" + parameter.name + "' is declared " + unit.describe()
                    + ", but its value is " + defined.unit.describe());
        }
        Double override = overrides.get(parameter.name);
        if (override != null) {
            return new Setting(tape.input(override), unit);
        } else if (literal != null) {
            return new Setting(tape.input(literal.unit.convert(literal.number, unit)), unit);
        }
        Scalar scaled = tape.times(inBaseUnits, Scalar.of(1 / unit.factor));
        return new Setting(tape.copy(tape.apply(Operation.ADD, scaled, Scalar.of(-unit.offset))), unit);
    }

    private Value measured(Scalar number, Unit unit) {
        Scalar absolute = unit.offset == 0 ? number : tape.apply(Operation.ADD, number, Scalar.of(unit.offset));
        return new Value(
                algebra.constant(tape.times(absolute, Scalar.of(unit.factor))), unit, unit.offset == 0 ? 0 : 1);
    }

    private Value sum(List<Expression> operands, Place place) {
        List<Value> values = alike(operands, place, "added to");
        int offsets = 0;
        List<Term> terms = new ArrayList<>();
        for (int v = 0; v < values.size() && terms.size() <= Algebra.MOST_TERMS; v++) {
            offsets += values.get(v).offsets;
            terms.addAll(values.get(v).terms);
        }
        if (Math.abs(offsets) > 1) {
            throw place.fault("this adds two temperatures that have an offset; give the difference in K");
        }
        Unit unit = unitOf(values);

        return new Value(algebra.merged(terms, place), offsets == 0 && unit.offset != 0 ? Unit.of("K") : unit, offsets);
    }

    private Value extreme(Term.Compound.Kind kind, List<Expression> operands, Place place) {
        List<Value> values = alike(operands, place, "compared with");
        return new Value(
                algebra.extreme(kind, values.stream().map(Value::terms).toList(), place),
                unitOf(values),
                values.get(0).offsets);
    }

    /** The values of expressions that must have one dimension. A bare zero has any. */
    List<Value> alike(List<Expression> expressions, Place place, String verb) {
        List<Value> values = new ArrayList<>();
        for (Expression expression : expressions) {
            values.add(value(expression, place));
        }
        Unit unit = unitOf(values);
        for (int i = 0; i < values.size(); i++) {
            requireAlike(
                    values.get(i), unit, Objects.requireNonNullElse(expressions.get(i).place, place), verb, "what");
        }
        return values;
    }

    static void requireAlike(Value value, Unit unit, Place place, String verb, String other) {
        if (!isBareZero(value) && !value.unit.convertsTo(unit)) {
            throw place.fault("this is " + value.unit.describe() + ", so it cannot be " + verb + " " + other + " is "
                    + unit.describe());
        }
    }

    static Unit unitOf(List<Value> values) {
        for (Value value : values) {
            if (!isBareZero(value)) {
                return value.unit;
            }
        }
        return Unit.ONE;
    }

    private static boolean isBareZero(Value value) {
        return value.terms.isEmpty() && value.unit.equals(Unit.ONE);
    }

    private Value product(List<Expression> operands, Place place) {
        List<List<Term>> factors = new ArrayList<>(operands.size());
        Unit unit = Unit.ONE;
        for (Expression operand : operands) {
            Value factor = factor(operand, place);
            factors.add(factor.terms);
            unit = times(unit, factor.unit, 1);
        }
        return new Value(algebra.product(factors, place), unit, 0);
    }

    private Value factor(Expression expression, Place place) {
        Value value = value(expression, place);
        if (value.offsets != 0) {
            throw Objects.requireNonNullElse(expression.place, place)
                    .fault(
                            "a temperature in " + value.unit
                                    + " has an offset, so it cannot be in a product; give it in K, or subtract another from it");
        }
        return value;
    }

    private Value power(Value base, Scalar exponent, Place place) {
        Unit unit = base.unit.isDimensionless() ? Unit.ONE : times(Unit.ONE, base.unit, tape.fixed(exponent));
        return new Value(algebra.power(base.terms, exponent, place), unit, 0);
    }

    private Unit times(Unit left, Unit right, double power) {
        if (left.equals(Unit.ONE) && power == 1 && right.offset == 0) {
            return right;
        }
        return right.equals(Unit.ONE)
                ? left
                : unitProducts.computeIfAbsent(new UnitProduct(left, right, power), unused -> left.times(right, power));
    }

    private Value logarithm(Scalar argument, Place place) {
        if (tape.sign(argument) <= 0) {
            throw place.fault("the argument of log must be positive, not " + argument.value());
        }
        return measured(tape.apply(Operation.LOG, argument, Scalar.ONE), Unit.ONE);
    }

    private Scalar pureNumber(Expression expression, Place outer, String role) {
        Place place = Objects.requireNonNullElse(expression.place, outer);
        Value value = value(expression, place);
        if (!value.unit.isDimensionless()) {
            throw place.fault(role + " must be a pure number, but this is " + value.unit.describe());
        }
        return Algebra.asConstant(value.terms)
                .orElseThrow(() -> place.fault(
                        role + " must not depend on a variable; fit a power law over the range that matters instead"));
    }
}
