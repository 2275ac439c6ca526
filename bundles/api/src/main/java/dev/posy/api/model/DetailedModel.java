package dev.posy.api.model;

import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.check.Assessment;
import dev.posy.api.fit.Fit;
import dev.posy.api.uncertainty.Uncertainty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;

/** A model that can say what a calculation note needs. Every model that {@code ModelBuilder} builds is one. Immutable. */
@ConsumerType
public interface DetailedModel extends Model, Judge {
    /** The model itself, or else a view of it that has no details to add. */
    static DetailedModel of(Model model) {
        return model instanceof DetailedModel detailed ? detailed : new AnnotatedModel(model, List.of());
    }

    /** Where the input could have meant something else, and what in it was passed over. */
    default List<Warning> warnings() {
        return List.of();
    }

    /** What there is to doubt in a design, such as a fitted law that it uses outside its data. */
    default List<Warning> warningsAt(Design design) {
        return List.of();
    }

    @Override
    default Optional<String> objection(Design design) {
        return Optional.empty();
    }

    /** What errors in the model could do to an optimum, proven or local, by topic. */
    default Map<String, String> uncertainties(Outcome.Optimal optimum) {
        return Map.of();
    }

    /** This model with more warnings, which stay with it when its parameters change. */
    default DetailedModel withWarnings(List<Warning> more) {
        return more.isEmpty() ? this : new AnnotatedModel(this, List.copyOf(more));
    }

    /** The author's named expressions at a design, each in its own unit. */
    default List<Quantity> values(Design design) {
        return List.of();
    }

    /** What a design has chosen. What is inside a subsystem that is not built is left out. */
    default List<Pick> picks(Design design) {
        return List.of();
    }

    /**
     * The same model, in which one of a design's {@link #picks} may not be made.
     *
     * @throws IllegalArgumentException unless the pick {@linkplain Pick#isOpen is open}
     */
    default Model without(Pick pick, Design design) {
        throw new IllegalArgumentException("'" + pick.name() + "' has no other option");
    }

    /** The names that can be set to a {@link Quantity#text}. Each has its options, or none if any text will do. */
    default Map<String, List<String>> options() {
        return Map.of();
    }

    /** The objective as it was written, at a design. */
    default double cost(Design design) {
        return asWritten(design.cost());
    }

    /** Each constraint that the author wrote, once. By default those are the program's, but for the ones that define helpers. */
    default List<Check> checks(Design design) {
        double[] logs = design.logs();
        List<Comparison> sides = comparisons(design);
        return IntStream.range(0, sides.size())
                .filter(k -> !isHelper(k))
                .mapToObj(k -> new Check(
                        program().constraints().get(k),
                        placeOf(k),
                        sides.get(k),
                        -Math.expm1(program().logConstraint(k, logs)),
                        true,
                        List.of(k)))
                .toList();
    }

    /** One for each constraint of the program. By default a constraint's sum is compared with 1. */
    default List<Comparison> comparisons(Design design) {
        double[] logs = design.logs();
        return IntStream.range(0, program().constraints().size())
                .mapToObj(k -> new Comparison(
                        Math.exp(program().logConstraint(k, logs)), 1, program().isEquality(k), ""))
                .toList();
    }

    /** What {@link #with} has set, each in its own unit. A variable that is set is fixed, and is a parameter from then on. */
    default List<Quantity> overrides() {
        return List.of();
    }

    /** Whether a parameter is worked out from others. */
    default boolean isDerived(String parameter) {
        return false;
    }

    /**
     * A value for a parameter or a variable, in another unit. A model that cannot convert returns it as it came.
     *
     * @param setting its unit may be empty, for the declared one
     * @param unit may be empty too
     * @throws InputException for an unknown name, or a unit that does not fit
     */
    default Quantity convert(Quantity setting, String unit) {
        if (parameters().stream().noneMatch(parameter -> parameter.name().equals(setting.name()))) {
            throw new InputException(
                    Fault.in(program().name(), "cannot set '" + setting.name() + "': there is no such parameter"));
        }
        return setting;
    }

    /** The starting values that the author gave to variables, for methods that use them. */
    default List<Quantity> start() {
        return List.of();
    }

    /** The formulas as they were written, with the numbers of a design. Empty if the model has none but its program. */
    default Optional<Assessment> assess(Design design) {
        return Optional.empty();
    }

    /**
     * Its ranges, distributions and cases, if it has any. {@link #program} is then only that of the nominal model, and the judge accepts no
     * design of it: solve such a model with {@link dev.posy.api.solve.ModelSolve}.
     */
    default Optional<Uncertainty> uncertainty() {
        return Optional.empty();
    }

    /** The fitted laws that it uses, by their names. */
    default Map<String, Fit> fits() {
        return Map.of();
    }

    /** What stands behind this model and any wrappers around it, if that is of this type. */
    default <T> Optional<T> adapt(Class<T> type) {
        return Optional.of(this).filter(type::isInstance).map(type::cast);
    }

    /** The model as its author wrote it, or empty. */
    default String text() {
        return "";
    }
}
