package dev.posy.modelling.judge;

import dev.posy.api.Design;
import dev.posy.api.InputException;
import dev.posy.api.fit.Law;
import dev.posy.modelling.Place;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Undefined;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Works formulas out at one design, just as they were written. A formula that has no value there throws an {@link
 * InputException} that says why. For one thread.
 */
public final class Arithmetic {
    /** By this share of its size a design may be off in each addend. It is ten times what a solver is allowed. */
    static final double TOLERANCE = 10 * Design.TOLERANCE;

    private static final Real PER_DECADE = Real.of(1 / Math.log(10));

    private final Map<String, Double> settings;
    private final IntToDoubleFunction variables;
    private final Function<Formula.Outside, OptionalDouble> calls;

    // What has been settled, by number. A large model has millions, so they are kept as columns.
    private double[] digits = new double[16];
    private double[] errors = new double[16];
    private int[] scales = new int[16];
    private final Map<Integer, InputException> undefined = new HashMap<>();

    /**
     * Each value is in its own unit.
     *
     * @param settings the parameters that are not as written
     * @param calls what the outside functions gave, where they were asked
     */
    Arithmetic(
            Map<String, Double> settings,
            IntToDoubleFunction variables,
            Function<Formula.Outside, OptionalDouble> calls) {
        this.settings = settings;
        this.variables = variables;
        this.calls = calls;
    }

    /** For formulas with no variables. */
    public static Arithmetic ofConstants(Map<String, Double> settings) {
        return new Arithmetic(settings, variable -> Double.NaN, call -> OptionalDouble.empty());
    }

    /** Works out what formulas share. That is done in the order of the numbers, so a chain of any length needs no recursion. */
    public void settle(Formula.Shared shared) {
        if (shared.number >= digits.length) {
            digits = Arrays.copyOf(digits, 2 * shared.number);
            errors = Arrays.copyOf(errors, digits.length);
            scales = Arrays.copyOf(scales, digits.length);
        }
        try {
            Real value = define(shared);
            digits[shared.number] = value.digits();
            errors[shared.number] = value.error();
            scales[shared.number] = value.scale();
        } catch (InputException fault) {
            digits[shared.number] = Double.NaN;
            undefined.put(shared.number, fault);
        }
    }

    /** Whether something that has been settled is exactly zero. */
    public boolean isZero(Formula.Shared shared) {
        return digits[shared.number] == 0;
    }

    /** Whether a formula has a value, and that is above zero. */
    public boolean isPositive(Formula formula) {
        try {
            return real(formula, List.of()).digits() > 0;
        } catch (InputException undefined) {
            return false;
        }
    }

    /** {@code columns} fill its holes. The place is blamed if the value is no double. */
    public double valueOf(Formula formula, List<Formula> columns, Place place) {
        Real value = real(formula, columns);
        if (!Double.isFinite(value.value()) || (value.digits() != 0 && Math.abs(value.value()) < Double.MIN_NORMAL)) {
            throw Undefined.outOfRange(place);
        }
        return value.value();
    }

    private Real define(Formula.Shared shared) {
        if (shared instanceof Formula.Parameter parameter) {
            Double setting = settings.get(parameter.name);
            return inBaseUnits(setting == null ? real(parameter.written, List.of()) : Real.of(setting), parameter.unit);
        } else if (shared instanceof Formula.Outside call) {
            double value = calls.apply(call)
                    .orElseThrow(
                            () -> call.place.fault("an outside function is only called for a cost or a constraint"));
            return inBaseUnits(Real.of(value), call.function.unit());
        }
        return real(((Formula.Definition) shared).formula, List.of());
    }

    private static Real inBaseUnits(Real value, Measure unit) {
        return (unit.offset() == 0 ? value : value.plus(Real.of(unit.offset()))).times(Real.of(unit.factor()));
    }

    Real real(Formula formula, List<Formula> columns) {
        if (formula instanceof Formula.Applied applied) {
            return apply(applied, columns);
        } else if (formula instanceof Formula.Hole hole) {
            return real(columns.get(hole.column()), List.of());
        } else if (formula instanceof Formula.Shared shared) {
            if (Double.isNaN(digits[shared.number]) && undefined.containsKey(shared.number)) {
                throw undefined.get(shared.number);
            }
            return new Real(digits[shared.number], errors[shared.number], scales[shared.number]);
        } else if (formula instanceof Formula.Unknown unknown) {
            return inBaseUnits(Real.of(variables.applyAsDouble(unknown.index())), unknown.unit());
        } else if (formula instanceof Formula.Cell cell) {
            double row = variables.applyAsDouble(cell.row().index());
            return inBaseUnits(Real.of(Double.isNaN(row) ? row : cell.cells()[(int) row - 1]), cell.unit());
        } else if (formula instanceof Formula.Row row) {
            return real(row.body(), row.operands());
        } else if (formula instanceof Formula.Call call) {
            try {
                return real(call.result(), columns);
            } catch (InputException fault) {
                throw undefined.containsValue(fault) ? fault : Undefined.inCall(fault, call.function(), call.place());
            }
        }
        return Real.of(((Formula.Literal) formula).value());
    }

    private Real apply(Formula.Applied formula, List<Formula> columns) {
        List<Formula> operands = formula.operands();
        Place place = formula.place();
        Real value = switch (formula.operator()) {
            case SUM -> sum(operands, columns);
            case PRODUCT -> product(operands, columns);
            case NEGATION -> real(operands.get(0), columns).negated();
            case RECIPROCAL -> power(real(operands.get(0), columns), -1, place);
            case POWER, FIXED_POWER ->
                power(
                        real(operands.get(0), columns),
                        real(operands.get(1), columns).value(),
                        place);
            case MAX -> extreme(operands, columns, 1);
            case MIN -> extreme(operands, columns, -1);
            case BLEND -> blend(operands, columns);
            case EXP -> real(operands.get(0), columns).exp();
            case LOG -> logarithm(formula, columns);
            case LOG10 -> logarithm(formula, columns).times(PER_DECADE);
            case SIN -> real(operands.get(0), columns).through(Math::sin);
            case COS -> real(operands.get(0), columns).through(Math::cos);
            case TAN -> tangent(real(operands.get(0), columns), place);
            case ASIN, ACOS, ATAN -> angle(formula, real(operands.get(0), columns));
            case ABS -> size(real(operands.get(0), columns));
            case CEIL, FLOOR, ROUND ->
                rounded(formula.operator(), real(operands.get(0), columns).value());
            case LMTD -> mean(real(operands.get(0), columns), real(operands.get(1), columns), place);
            case WHEN -> holds(operands.get(0)) ? real(operands.get(1), columns) : Real.ZERO;
        };
        // A constant that is all rounding error is zero, so that 0/0 cannot pass for a number.
        return formula.isConstant() && value.couldBeZero() && Double.isFinite(value.digits()) ? Real.ZERO : value;
    }

    boolean holds(Formula condition) {
        return condition.isConstant() || real(condition, List.of()).digits() != 0;
    }

    private static Real size(Real number) {
        return number.digits() < 0 ? number.negated() : number;
    }

    private static Real angle(Formula.Applied function, Real argument) {
        double value = argument.value();
        if (function.operator() == Operator.ATAN) {
            return argument.through(Math::atan);
        } else if (Math.abs(value) > 1 + 1e-12) {
            throw Undefined.angle(function, value);
        }
        double within = Math.max(-1, Math.min(1, value));
        return Real.of(function.operator() == Operator.ASIN ? Math.asin(within) : Math.acos(within));
    }

    /** It goes by twelve digits, so that 0.3 / 0.1 is 3 however it is rounded. */
    private static Real rounded(Operator how, double value) {
        RoundingMode mode = how == Operator.CEIL
                ? RoundingMode.CEILING
                : how == Operator.FLOOR ? RoundingMode.FLOOR : RoundingMode.HALF_UP;
        return Real.of(
                Math.abs(value) < 1e11
                        ? new BigDecimal(value)
                                .round(new MathContext(12))
                                .setScale(0, mode)
                                .doubleValue()
                        : Math.rint(value));
    }

    /** As the mean of the two times z / atanh z, which has no 0/0 where they meet. */
    private static Real mean(Real one, Real other, Place place) {
        double a = one.value();
        double b = other.value();
        if (!(a > 0 && b > 0)) {
            throw Undefined.mean(place);
        }
        double z = (a - b) / (a + b);
        double mean = Math.abs(z) < 1e-4 ? (a + b) / 2 * (1 - z * z / 3) : (a - b) / Math.log(a / b);
        return Real.of(mean).within(Math.max(one.tolerance() / a, other.tolerance() / b));
    }

    private Real sum(List<Formula> addends, List<Formula> columns) {
        double share = Formula.areConstant(addends) ? 0 : TOLERANCE;
        Real sum = real(addends.get(0), columns).within(share);
        for (int a = 1; a < addends.size(); a++) {
            sum = sum.plus(real(addends.get(a), columns).within(share));
        }
        return sum;
    }

    /** A constant factor of zero takes its whole term away, so the other factors need have no value. */
    private Real product(List<Formula> factors, List<Formula> columns) {
        Real product = Real.ONE;
        for (int f = 0; f < factors.size(); f++) {
            product = factors.get(f).isConstant() ? product.times(real(factors.get(f), columns)) : product;
        }
        if (product.digits() == 0) {
            return Real.ZERO;
        }
        for (int f = 0; f < factors.size(); f++) {
            product = factors.get(f).isConstant() ? product : product.times(real(factors.get(f), columns));
        }
        return product;
    }

    /** A design that is at the end of a root's domain may be past it by its tolerance. */
    private static Real power(Real base, double exponent, Place place) {
        if (base.digits() < 0 && exponent != Math.rint(exponent)) {
            if (!base.couldBeZero()) {
                throw Undefined.root(place);
            }
            return power(Real.of(0, base.error(), base.scale()), exponent, place);
        } else if (base.digits() == 0 && exponent < 0) {
            throw Undefined.byZero(place);
        }
        return base.pow(exponent);
    }

    private Real extreme(List<Formula> rivals, List<Formula> columns, int sense) {
        Real best = real(rivals.get(0), columns);
        for (int r = 1; r < rivals.size(); r++) {
            Real rival = real(rivals.get(r), columns);
            Real lead = rival.plus(best.negated());
            Real winner = sense * lead.digits() > 0 ? rival : best;
            // Where two are level, as x − 3 and 0 may be, either could be the one.
            best = lead.couldBeZero() && lead.scale() == winner.scale()
                    ? new Real(winner.digits(), lead.error(), winner.scale())
                    : winner;
        }
        return best;
    }

    private Real blend(List<Formula> operands, List<Formula> columns) {
        int count = operands.size() / 2;
        double[] logs = new double[count];
        double[] sharpness = new double[count];
        for (int k = 0; k < count; k++) {
            logs[k] = real(operands.get(k), columns).logOfSize();
            sharpness[k] = real(operands.get(count + k), columns).value();
        }
        return Real.of(Law.blend(logs, sharpness)).exp();
    }

    private Real logarithm(Formula.Applied formula, List<Formula> columns) {
        Real argument = real(formula.operands().get(0), columns);
        if (!(argument.digits() > 0)) {
            throw Undefined.logarithm(formula, argument.value());
        }
        return argument.log();
    }

    private static Real tangent(Real angle, Place place) {
        Real cosine = angle.through(Math::cos);
        return angle.through(Math::sin).times(power(cosine.couldBeZero() ? Real.ZERO : cosine, -1, place));
    }
}
