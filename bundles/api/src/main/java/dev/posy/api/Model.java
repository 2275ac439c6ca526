package dev.posy.api;

import dev.posy.api.program.Factorable;
import dev.posy.api.program.SignedCost;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;

/** A program in its author's terms: names, units and parameters. Immutable. */
@ConsumerType
public interface Model {
    /** A program that is its own model, with no units or parameters. */
    static Model of(Program program) {
        return () -> program;
    }

    Program program();

    default Objective objective() {
        return new Objective(false, "");
    }

    /** The program's cost, or a bound on it, as the author wrote the objective. With signomials that may have either sign. */
    default double asWritten(double cost) {
        double positive = objective().asWritten(cost);
        if (!program().extras(Factorable.class).isEmpty()) {
            return Factorable.valueOf(Math.log(positive));
        }
        return program().extras(SignedCost.class).isEmpty() ? positive : SignedCost.decode(positive);
    }

    default List<Quantity> parameters() {
        return List.of();
    }

    /**
     * This model with other values for some parameters.
     *
     * @param values each with a unit, or with an empty one for the parameter's own
     * @throws InputException for an unknown name, a wrong unit, or a value that leaves no geometric program
     */
    default Model with(List<Quantity> values) {
        if (values.isEmpty()) {
            return this;
        }
        throw new InputException(
                Fault.in(program().name(), "cannot set '" + values.get(0).name() + "': there are no parameters"));
    }

    /** The author's variables at a design, in their declared units. */
    default List<Quantity> variables(Design design) {
        List<String> names = program().variables();
        return IntStream.range(0, names.size())
                .filter(j -> !program().isHelper(j))
                .mapToObj(j -> new Quantity(names.get(j), design.value(j), ""))
                .toList();
    }

    /** The parts of the objective at a design. By default each term is one. */
    default List<CostItem> costs(Design design) {
        Program program = program();
        double[] logs = design.logs();
        return IntStream.range(0, program.costTermCount())
                .mapToObj(i -> new CostItem(
                        program.label(i) == Program.UNLABELLED
                                ? ""
                                : program.labels().get(program.label(i)),
                        "term " + (i + 1),
                        Math.exp(program.logTerm(i, logs))))
                .toList();
    }

    /** d log(objective) / d log(parameter) at an optimum, for each parameter by name. It takes no further solve. */
    default Map<String, Double> sensitivities(Outcome.Optimal optimum) {
        Map<String, Double> sensitivities =
                new LinkedHashMap<>(influence(optimum.bound().weights(), optimum.design()));
        boolean opposite = objective().maximize() != (asWritten(optimum.design().cost()) < 0);
        sensitivities.replaceAll((name, slope) -> opposite ? 0 - slope : slope);
        return sensitivities;
    }

    /** Σ δᵢ d log(term i) / d log(parameter) at a design, for each parameter by name. */
    default Map<String, Double> influence(Weights weights, Design design) {
        return Map.of();
    }

    /** What else the author should hear of an outcome, in their own terms, by topic. */
    default Map<String, String> findings(Outcome outcome) {
        return Map.of();
    }

    /** Where the author wrote a constraint, such as "beam.posy:4"; or empty. */
    default String placeOf(int constraint) {
        return "";
    }

    /** Whether a constraint only defines a helper variable, or the ends of a discrete choice. */
    default boolean isHelper(int constraint) {
        return false;
    }

    /** What the author asked for. To maximize something, the program minimizes its reciprocal. */
    record Objective(boolean maximize, String unit) {
        /** The same as {@link Model#asWritten}, wherever the objective is positive. */
        public double asWritten(double cost) {
            return maximize ? 1 / cost : cost;
        }
    }

    /** One part of the objective. The subsystem is empty for a shared item. */
    record CostItem(String subsystem, String name, double value) {}
}
