package dev.posy.modelling.judge;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.Check;
import dev.posy.api.model.Comparison;
import dev.posy.api.text.Figures;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Undefined;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** What the model as written makes of one design. It needs no program. */
public final class Verdict {
    /** However large the terms that cancel in them, two sides may not differ by more than this share of their own size. */
    private static final double MOST_MISSED = 1e-4;

    /** Sides that have cancelled to nothing are still allowed this share of their tolerance. */
    private static final double LEAST_ALLOWED = 1e-3;

    /** A constraint that binds may be left this share of its terms, since the gap is not zero. */
    private static final double NEAR = 1e-3;

    private static final String ADVICE =
            ", since large terms cancel there; make the small difference itself a variable";

    private final WrittenModel model;
    private final Arithmetic arithmetic;

    /**
     * Each value is in its own unit.
     *
     * @param settings the parameters that are not as written
     * @param calls what the outside functions gave, where they were asked
     */
    public Verdict(
            WrittenModel model,
            Map<String, Double> settings,
            IntToDoubleFunction variables,
            Function<Formula.Outside, OptionalDouble> calls) {
        this.model = model;
        arithmetic = new Arithmetic(settings, variables, calls);
        model.shared().forEach(arithmetic::settle);
    }

    /**
     * A formula's value in a unit.
     *
     * @throws InputException if it has none
     */
    public double valueOf(Formula formula, Measure unit) {
        return in(unit, real(formula));
    }

    public double valueOrNaN(Formula formula, Measure unit) {
        try {
            return valueOf(formula, unit);
        } catch (InputException undefined) {
            return Double.NaN;
        }
    }

    public boolean holds(Formula condition) {
        return arithmetic.holds(condition);
    }

    /** The lets that have a value. Each of the others is told to the listener. */
    public List<Quantity> values(Consumer<Warning> listener) {
        List<Quantity> values = new ArrayList<>(model.lets().size());
        Doubts doubts = new Doubts();
        for (WrittenModel.Let let : model.lets()) {
            try {
                values.add(new Quantity(
                        let.name(),
                        isOff(let.formula()) ? 0 : valueOf(let.formula(), let.unit()),
                        let.unit().toString()));
            } catch (InputException undefined) {
                doubts.add(
                        "no-value",
                        let.place(),
                        Undefined.NO_VALUE + undefined.faults().get(0).cause());
            }
        }
        doubts.warnings().forEach(listener);
        return values;
    }

    /** What is not built reads 0 in any unit, also on a scale of temperature. */
    private boolean isOff(Formula formula) {
        return formula instanceof Formula.Applied when
                && when.operator() == Operator.WHEN
                && !holds(when.operands().get(0));
    }

    public double objective() {
        return in(model.unit(), total());
    }

    /** The items that count. One that has no value is NaN. */
    public List<Model.CostItem> costs() {
        return model.items().stream()
                .filter(item -> holds(item.when()))
                .map(item -> new Model.CostItem(item.path(), item.name(), valueOrNaN(item.formula(), model.unit())))
                .toList();
    }

    /** The small side over the large one or, for an equality, the greater over the lesser. Empty unless the divisor is above zero. */
    public Optional<Double> ratio(WrittenModel.Requirement requirement) {
        Real small = real(requirement.small());
        Real large = real(requirement.large());
        boolean reversed = requirement.isEquality() && room(small, large).digits() > 0;
        Real divisor = reversed ? small : large;
        return divisor.digits() > 0 && !divisor.couldBeZero()
                ? Optional.of((reversed ? large : small).times(divisor.pow(-1)).value())
                : Optional.empty();
    }

    /** Whether it holds, within the tolerance of its terms. */
    public boolean meets(WrittenModel.Requirement requirement) {
        return miss(requirement, real(requirement.small()), real(requirement.large()))
                .isEmpty();
    }

    /** Why the design is none of the model's, if that is so. */
    public Optional<String> objection() {
        try {
            total();
            return model.requirements().stream()
                    .filter(requirement -> holds(requirement.when()))
                    .map(requirement -> miss(requirement, real(requirement.small()), real(requirement.large())))
                    .flatMap(Optional::stream)
                    .findFirst();
        } catch (InputException undefined) {
            return Optional.of(undefined.faults().get(0) + " at the design that was found");
        }
    }

    /** Says so if the objective as written is worse than a solver claims for this design, by more than the tolerance of its terms. */
    public Optional<String> falseClaim(double claimed) {
        Real written = total();
        Real claim = inBaseUnits(claimed);
        Real room = model.maximize() ? room(claim, written) : room(written, claim);
        boolean borneOut = room.couldBeZero() || !isWorse(written, claim);
        return borneOut ? Optional.empty() : Optional.of(differsFrom(claimed));
    }

    /** Says so unless the objective as written lies between a solver's claim for this design and its bound, as a proof needs. */
    public Optional<String> falseProof(double claimed, double bound) {
        Real written = total();
        if (isWorse(written, inBaseUnits(claimed))) {
            return Optional.of(differsFrom(claimed));
        }
        return isWorse(inBaseUnits(bound), written)
                ? Optional.of("as written, the design that was found gives " + Figures.of(objective())
                        + ", which is past the bound of " + Figures.of(bound))
                : Optional.empty();
    }

    private boolean isWorse(Real one, Real other) {
        return model.maximize() ? exceeds(other, one) : exceeds(one, other);
    }

    private Real inBaseUnits(double objective) {
        return Real.of(objective * model.unit().factor());
    }

    private String differsFrom(double claimed) {
        return "as written, the design that was found " + (model.maximize() ? "gives " : "costs ")
                + Figures.of(objective()) + " and not " + Figures.of(claimed) + ADVICE;
    }

    /** One requirement's sides and slack. {@code constraints} are those that stand for it in a program. */
    public Check check(WrittenModel.Requirement requirement, List<Integer> constraints) {
        Real small = real(requirement.small());
        Real large = real(requirement.large());
        Real room = room(small, large);

        Measure unit = requirement.unit();
        return new Check(
                requirement.name(),
                requirement.place().toString().equals(requirement.name())
                        ? ""
                        : requirement.place().toString(),
                new Comparison(in(unit, small), in(unit, large), requirement.isEquality(), unit.toString()),
                slack(small, large),
                room.digits() <= NEAR * sizeOfTerms(small, large, room),
                constraints);
    }

    /** As in a {@link Check}, but an equality has less than none on either side, and a requirement that has no value has −∞. */
    public double slack(WrittenModel.Requirement requirement) {
        try {
            double slack = slack(real(requirement.small()), real(requirement.large()));
            return requirement.isEquality() ? -Math.abs(slack) : slack;
        } catch (InputException undefined) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** With nothing on the large side to be a share of, the slack is one of the terms that are compared. */
    private static double slack(Real small, Real large) {
        if (large.digits() > 0 && !large.couldBeZero()) {
            return 1 - small.times(large.pow(-1)).value();
        }
        Real room = room(small, large);
        double size = sizeOfTerms(small, large, room);
        return size == 0 ? 0 : room.digits() / Math.max(size, Math.abs(room.digits()));
    }

    private static double sizeOfTerms(Real small, Real large, Real room) {
        return Double.isNaN(room.error()) ? sizeOf(small, large, room) : room.error() / (2 * Arithmetic.TOLERANCE);
    }

    /** Whether a requirement does not bind, and yet has less than this to spare. */
    boolean hasSlackBelow(WrittenModel.Requirement requirement, double slack) {
        if (!holds(requirement.when())) {
            return false;
        }
        Check check = check(requirement, List.of());
        return !check.near() && check.slack() < slack;
    }

    boolean differsIn(WrittenModel.Requirement requirement, Verdict other) {
        return Stream.of(requirement.small(), requirement.large())
                .anyMatch(side -> valueOrNaN(side, Measure.ONE) != other.valueOrNaN(side, Measure.ONE));
    }

    private Optional<String> miss(WrittenModel.Requirement requirement, Real small, Real large) {
        Measure unit = requirement.unit();
        return exceeds(small, large) || (requirement.isEquality() && exceeds(large, small))
                ? Optional.of(requirement.place() + ": as written, '" + requirement.name() + "' has "
                        + Figures.of(in(unit, small)) + " against " + Figures.of(in(unit, large), unit.toString())
                        + " at the design that was found" + ADVICE)
                : Optional.empty();
    }

    /** Nothing is small beside a zero, so there the tolerance of the terms alone decides. */
    private static boolean exceeds(Real small, Real large) {
        Real room = room(small, large);
        if (room.digits() >= 0) {
            return false;
        }
        double sides = sizeOf(small, large, room);
        double allowed = small.digits() == 0 || large.digits() == 0
                ? room.error()
                : Math.min(room.error(), Math.max(MOST_MISSED * sides, LEAST_ALLOWED * room.error()));
        // Beside a pole the terms excuse nothing, since a design that is a hair away could have any value.
        return !(-room.digits() <= (Double.isNaN(allowed) ? Arithmetic.TOLERANCE * sides : allowed));
    }

    /** That of the larger side, in the scale of their difference. */
    private static double sizeOf(Real small, Real large, Real room) {
        return Math.exp(Math.max(small.logOfSize(), large.logOfSize()) - room.scale() * Math.log(2));
    }

    private static Real room(Real small, Real large) {
        return large.within(Arithmetic.TOLERANCE)
                .plus(small.within(Arithmetic.TOLERANCE).negated());
    }

    private Real total() {
        Real total = Real.ZERO;
        for (WrittenModel.Item item : model.items()) {
            total = holds(item.when()) ? total.plus(real(item.formula()).within(Arithmetic.TOLERANCE)) : total;
        }
        return total;
    }

    private Real real(Formula formula) {
        return arithmetic.real(formula, List.of());
    }

    private static double in(Measure unit, Real value) {
        return value.value() / unit.factor() - unit.offset();
    }
}
