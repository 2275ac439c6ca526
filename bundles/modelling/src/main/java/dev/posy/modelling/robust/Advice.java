package dev.posy.modelling.robust;

import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.Warning;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.api.uncertainty.Stages;
import dev.posy.modelling.problem.Problem;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Variation;
import dev.posy.modelling.written.WrittenModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Asks what else the author could do: narrow a range, or have a variable adjusted. Each question is one more solve, within a limit on the effort. */
final class Advice {
    /** In terms times rounds, which is about a tenth of a second's work. */
    private static final double EFFORT = 400_000;

    /** A smaller saving is not worth a warning. */
    private static final double WORTHWHILE = 0.005;

    private static final int MOST_TRIED_ALONE = 12;
    private static final double SHRINKING_WITHIN = 1e-3;

    private final Problem problem;
    private final Master master;
    private final Stages stages;
    private final Options options;

    /** That of the solve itself. */
    private final double effort;

    Advice(Master master, Stages stages, Options options, double effort) {
        problem = master.problem;
        this.master = master;
        this.stages = stages;
        this.options = options;
        this.effort = effort;
    }

    private boolean canAfford(int solves) {
        return options.thoroughDiagnosis() || solves * effort <= EFFORT;
    }

    /** Empty unless it finds a design that holds. */
    private Optional<Double> costOf(Master other, Predicate<CuttingSet.Round> enough) {
        Stages aside = new Metered(
                stages, false, options.thoroughDiagnosis() ? Double.POSITIVE_INFINITY : Math.max(EFFORT, 10 * effort));
        try {
            return stages.stopReason().isPresent()
                    ? Optional.empty()
                    : Optional.of(new CuttingSet(other, aside, options).run(enough))
                            .filter(round -> round.last() || enough.test(round))
                            .flatMap(CuttingSet.Round::appraisal)
                            .map(Appraisal::cost);
        } catch (CancellationException | InputException noAnswer) {
            return Optional.empty();
        }
    }

    private double saving(double cost, double other) {
        return problem.written.maximize() ? other - cost : cost - other;
    }

    /** What halving each variation is worth. Empty where that is not known, as when it would take too long. */
    List<Optional<Double>> worthOfHalving(double cost) {
        int count = problem.written.variations().size();
        return IntStream.range(0, count)
                .mapToObj(j -> canAfford(count)
                        ? costOf(master.of(problem.scaled(own -> own == j, 0.5)), any -> false)
                                .map(other -> saving(cost, other))
                        : Optional.<Double>empty())
                .toList();
    }

    /** The share of all the ranges over which a design holds, by bisection. */
    Optional<Double> shrinkTo() {
        DoublePredicate holds = share -> costOf(
                        master.of(problem.scaled(j -> problem.variation(j).hasEnds(), share)),
                        round -> round.appraisal().isPresent())
                .isPresent();
        if (problem.written.variations().stream().noneMatch(Variation::hasEnds) || !holds.test(0)) {
            return Optional.empty();
        }
        int enough = 0;
        for (int tooMuch = (int) Math.round(1 / SHRINKING_WITHIN); tooMuch - enough > 1; ) {
            int middle = (enough + tooMuch) / 2;
            if (holds.test(middle * SHRINKING_WITHIN)) {
                enough = middle;
            } else {
                tooMuch = middle;
            }
        }
        return Optional.of(enough / (1 / SHRINKING_WITHIN))
                .filter(any -> stages.stopReason().isEmpty());
    }

    /**
     * Says so if it would pay to adjust a variable that nothing is bought for, or if adjusting any would give a design at all. They are tried
     * together first, since that settles most models in one solve.
     */
    Optional<Warning> adjustable(Optional<Double> cost) {
        List<Formula.Unknown> candidates = candidates(cost.isPresent());
        Optional<String> together = candidates.isEmpty() ? Optional.empty() : gain(candidates, cost);
        if (together.isEmpty()) {
            return Optional.empty();
        }
        Map<String, String> gains = new LinkedHashMap<>();
        for (Formula.Unknown one :
                candidates.size() == 1 || (candidates.size() <= MOST_TRIED_ALONE && canAfford(candidates.size()))
                        ? candidates
                        : List.<Formula.Unknown>of()) {
            (candidates.size() == 1 ? together : gain(List.of(one), cost))
                    .ifPresent(gain -> gains.put(one.name(), gain));
        }
        List<String> names =
                gains.isEmpty() ? candidates.stream().map(Formula.Unknown::name).toList() : List.copyOf(gains.keySet());
        List<String> each = gains.isEmpty()
                ? List.of(Wording.list(names) + " together " + together.get())
                : gains.entrySet().stream()
                        .map(gain -> gain.getKey() + " " + gain.getValue())
                        .toList();
        return Optional.of(new Warning(
                "adjustable",
                "a variable is fixed beforehand unless it is declared 'adjustable'; if it can be set in operation, or only follows from the others, declare it so: "
                        + String.join("; ", each),
                names));
    }

    private Optional<String> gain(List<Formula.Unknown> variables, Optional<Double> cost) {
        Set<Integer> all = Stream.concat(
                        problem.adjustable.stream(), variables.stream().map(Formula.Unknown::index))
                .collect(Collectors.toSet());
        Optional<Double> other;
        try {
            other = costOf(
                    new Master(new Problem(problem.nominal, problem.cases, all)),
                    round -> cost.isEmpty() && round.appraisal().isPresent());
        } catch (InputException cannotBeAdjusted) {
            return Optional.empty();
        }
        return cost.isEmpty()
                ? other.map(any -> "would give a design")
                : other.map(value -> saving(cost.get(), value) / Math.abs(cost.get()))
                        .filter(share -> share > WORTHWHILE)
                        .map(share ->
                                "would " + (problem.written.maximize() ? "gain " : "save ") + Figures.percent(share));
    }

    /** The continuous variables of the design that are in a limit which varies. */
    private List<Formula.Unknown> candidates(boolean unpriced) {
        WrittenModel written = problem.written;
        Set<Formula.Unknown> limited = unknownsIn(problem.blocks.stream()
                .flatMap(block -> block.withoutCosts().steps.stream())
                .map(step -> step.formula));
        Set<Formula.Unknown> bought = unpriced && !problem.nominal.subject().draft().wholeObjective
                ? unknownsIn(Stream.concat(
                        problem.frame().certain().items().stream().map(WrittenModel.Item::formula),
                        problem.costly().stream()
                                .filter(block -> !block.cost().varies)
                                .flatMap(block -> block.steps.stream())
                                .map(step -> step.formula)))
                : Set.of();
        return written.variables().stream()
                .filter(own ->
                        limited.contains(own) && !bought.contains(own) && !problem.adjustable.contains(own.index()))
                .filter(own -> !written.domainOf(own.index()).allowed().isDiscrete()
                        && written.asMade(own).equals(own)
                        && !problem.nominal.subject().settings().containsKey(own.name()))
                .toList();
    }

    private static Set<Formula.Unknown> unknownsIn(Stream<Formula> formulas) {
        return Dependencies.within(formulas.toList(), Formula.Unknown.class).collect(Collectors.toSet());
    }
}
