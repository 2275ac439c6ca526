package dev.posy.modelling.problem;

import dev.posy.api.InputException;
import dev.posy.api.factorable.Allowed;
import dev.posy.api.uncertainty.Criterion;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.draft.Draft;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.extreme.Peak;
import dev.posy.modelling.varying.Block;
import dev.posy.modelling.varying.Realisation;
import dev.posy.modelling.varying.Rewriting;
import dev.posy.modelling.varying.Step;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Variation;
import dev.posy.modelling.written.WrittenModel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what a model may not do with its uncertainty, and what to write instead. */
public final class Refusals {
    private final Problem problem;
    private final Draft draft;
    private final Faults faults = new Faults();

    private Refusals(Problem problem) {
        this.problem = problem;
        draft = problem.nominal.subject().draft();
    }

    /** What leaves the model with no meaning, so that no design can be checked against it either. */
    static void ofModel(Problem problem) {
        Refusals all = new Refusals(problem);
        all.columns();
        all.shapes();
        Rewriting constants = problem.constants();
        IntStream.range(0, problem.written.variations().size()).forEach(j -> all.range(j, constants));
        all.draft.variables.forEach(variable -> all.variable(variable, constants));
        all.faults.throwIfAny();
    }

    /**
     * What leaves it with no best design.
     *
     * @throws InputException with each place at fault
     */
    public static void ofSolve(Problem problem) {
        Refusals all = new Refusals(problem);
        problem.blocks.forEach(all::block);
        if (problem.written.maximize()
                && problem.criterion == Criterion.MEAN
                && (all.draft.criterion.isPresent() || !problem.costly().isEmpty())) {
            all.refuse(
                    problem.written.items().get(0).place(),
                    "the mean of an aim that is maximized is no geometric program; write 'design for worst cost' or 'design for nominal cost', or minimize its reciprocal");
        }
        all.faults.throwIfAny();
    }

    private void refuse(Place place, String cause) {
        faults.add(place.fault(cause));
    }

    private void columns() {
        problem.cases.columns.stream()
                .filter(name -> !(draft.named(name) instanceof Node.Parameter))
                .forEach(name -> refuse(
                        problem.cases.place,
                        "the cases set '" + name
                                + "', and at the values that are set the model has no such parameter"));
    }

    private boolean isUncertain(Node node) {
        return node instanceof Node.Parameter parameter
                && parameter.position >= 0
                && problem.unrolling.of(problem.written.parameters().get(parameter.position)).uncertain;
    }

    private void shapes() {
        for (Node.Parameter parameter : draft.parameters) {
            if (draft.shaping.contains(parameter.name) && isUncertain(parameter)) {
                refuse(
                        parameter.declared,
                        "'" + parameter.name
                                + "' is in a count, an index or an 'if', which are settled before the solve, so it must be known exactly; to keep rows out by it, use 'require'");
            }
        }
    }

    private void range(int coordinate, Rewriting constants) {
        Variation variation = problem.variation(coordinate);
        Step quantity = constants.apply(problem.unrolling.quantity(coordinate));
        DoubleFunction<Step> at = t -> Rewriting.at(Map.of(coordinate, t)).apply(quantity);
        Peak disorder = problem.extremes
                .highest(at.apply(-1).minus(at.apply(0)))
                .or(problem.extremes.highest(at.apply(0).minus(at.apply(1))));
        String where =
                disorder.point().equals(Realisation.NOMINAL) ? "" : " (" + problem.nameOf(disorder.point()) + ")";
        if (disorder.height() > 0) {
            refuse(
                    variation.place(),
                    (variation.values().size() == 2
                                    ? "the value of '" + variation.name()
                                            + "' must lie within its range, whose lower end comes first"
                                    : "the spread of '" + variation.name() + "' must be a number that is not negative")
                            + where);
        } else if (variation.isRandom()
                && quantity.coordinates().stream()
                        .anyMatch(j -> j != coordinate && problem.variation(j).isRandom())) {
            refuse(
                    variation.place(),
                    "distributions are independent, so that of '" + variation.name() + "' cannot rest on another");
        }
    }

    private void variable(Node.Variable variable, Rewriting constants) {
        Formula.Unknown unknown = variable.unknown;
        Allowed allowed = problem.written.domainOf(unknown.index()).allowed();
        if (problem.adjustable.contains(unknown.index())
                && allowed.isDiscrete()
                && !problem.written.variations().isEmpty()) {
            refuse(
                    unknown.place(),
                    "'" + unknown.name()
                            + "' is discrete, so it can be adjusted over cases, but not where there is a range or a distribution, as that of '"
                            + problem.variation(0).name() + "'; put its values in a table of cases");
        }
        if (variable.step != null
                && restOnUncertain(Stream.of(List.of(variable.step), variable.lowerLimits, variable.upperLimits)
                        .flatMap(List::stream))) {
            refuse(
                    unknown.place(),
                    "the step and the limits of '" + unknown.name()
                            + "' make the list of its values, so they must be known exactly; state a limit that varies with 'require'");
        } else if (allowed.least() >= 0
                && restOnUncertain(variable.lowerLimits.stream())
                && mayBeNegative(unknown, constants)) {
            refuse(
                    unknown.place(),
                    "the lower limit of '" + unknown.name()
                            + "' is below zero in some places and not in others; give it one that is known exactly, and state the other with 'require'");
        }
    }

    private boolean restOnUncertain(Stream<Node> formulas) {
        return formulas.flatMap(formula -> Stream.concat(
                        Stream.of(formula), Dependencies.beneath(formula, Node::operands, any -> false).stream()))
                .anyMatch(this::isUncertain);
    }

    private boolean mayBeNegative(Formula.Unknown unknown, Rewriting constants) {
        return problem.written.requirements().stream()
                .filter(limit -> limit.sense() == WrittenModel.Sense.LOWER_LIMIT
                        && limit.large().equals(unknown)
                        && limit.small().isConstant())
                .anyMatch(limit -> problem.extremes
                                .highest(constants
                                        .apply(problem.unrolling.of(limit.small()))
                                        .apply(Operator.NEGATION))
                                .height()
                        > 0);
    }

    private void block(Block block) {
        for (Block.Limit limit : block.limits) {
            WrittenModel.Requirement source = limit.source();
            endless(List.of(limit.small(), limit.large()))
                    .ifPresent(
                            name -> refuse(
                                    source.place(),
                                    "'" + name + "' is lognormal and has no largest value, so no design meets '"
                                            + source.name()
                                            + "' for all of it; give it a range, or have 'posy check' work out the risk of a design"));
            if (source.isEquality()
                    && (limit.small().uncertain || limit.large().uncertain)
                    && new Block(List.of(), List.of(limit)).adjustables.isEmpty()) {
                refuse(
                        source.place(),
                        "the equality '" + source.name()
                                + "' has something in it that is not known exactly, and no variable that could keep it; declare one 'adjustable', or use <= or >=");
            }
        }
        for (Block.Cost cost : problem.criterion == Criterion.WORST ? block.costs : List.<Block.Cost>of()) {
            endless(List.of(cost.value()))
                    .ifPresent(
                            name -> refuse(
                                    cost.source().place(),
                                    "'" + name
                                            + "' is lognormal and has no largest value, so there is no worst cost; give it a range, or design for the mean cost"));
        }
    }

    private Optional<String> endless(List<Step> formulas) {
        return Step.coordinatesAmong(Step.all(formulas)).stream()
                .map(problem::variation)
                .filter(variation -> !variation.hasEnds())
                .map(Variation::name)
                .findFirst();
    }
}
