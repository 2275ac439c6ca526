package dev.posy.study.front;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Warning;
import dev.posy.api.output.Status;
import dev.posy.api.text.Figures;
import dev.posy.api.tradeoff.Aim;
import dev.posy.modelling.study.TwoAims;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Finds designs that no other dominates: at the two ends of a front, and under a limit on its second aim. */
final class EpsilonConstraint {
    /** Where the second aim has no best, the front ends where the first is so many times its own size worse. */
    private static final double OPEN_END = 9;

    final TwoAims aims;
    final List<Warning> warnings = new ArrayList<>();

    /** By this share two values of an aim may differ and yet be the same. */
    final double tolerance;

    /** Whether the model is a geometric program under either aim. */
    boolean geometric;

    /** The worst way in which any solve has ended, but for a proof that there is no design. */
    Status status = Status.OPTIMAL;

    private final Aim against;
    private final Options options;
    private final BiFunction<Model, Options, Explanation> solver;
    private final double signOfF;
    private final double signOfG;

    EpsilonConstraint(Model model, Aim against, Options options, BiFunction<Model, Options, Explanation> solver) {
        aims = TwoAims.of(model, against);
        this.against = against;
        this.options = options;
        this.solver = solver;
        tolerance = Math.max(options.gap(), 10 * Design.TOLERANCE);
        signOfF = model.objective().maximize() ? -1 : 1;
        signOfG = against.maximize() ? -1 : 1;
    }

    Explanation alone() {
        return noted(solver.apply(aims.bestFirst(), options));
    }

    /** The best of the first aim. The front is level there, unless the second aim is at its own best too. */
    Sample firstEnd(Explanation alone) {
        Sample free = sampleOf(alone, Double.POSITIVE_INFINITY).withSlope(0);
        if (Double.isNaN(free.g())) {
            throw new InputException(Fault.in(
                    alone.model().program().name(), "'" + against.name() + "' has no value at the best design"));
        }
        return settled(free);
    }

    /** The best of the second aim, and with that the best of the first. */
    Optional<Sample> secondEnd(Sample first) {
        Explanation best = solver.apply(aims.bestSecond(), options);
        geometric = best.model().program().isGeometric()
                && first.answer().model().program().isGeometric();
        boolean open = Status.of(best) == Status.UNBOUNDED
                || best.warnings().stream().anyMatch(warning -> warning.code().equals("not-attained"))
                || (best.optimum().isEmpty() && Status.of(best) != Status.STOPPED);
        if (open) {
            double worst = first.f()
                    + Math.abs(first.f()) * (signOfF > 0 || first.f() > 0 ? OPEN_END : OPEN_END / (1 + OPEN_END));
            best = solver.apply(aims.bestSecond(signOfF * worst), options);
            warnings.add(new Warning(
                    "open-end",
                    "no best value of '" + against.name() + "' was found, so the front is drawn until the "
                            + (signOfF > 0 ? "cost" : "objective") + " is "
                            + Figures.of(
                                    signOfF * worst,
                                    first.answer().model().objective().unit())
                            + "; a limit on it would give the front an end"));
        }
        if (Status.of(noted(best)) == Status.UNBOUNDED) {
            throw new InputException(
                    Fault.in(
                            best.model().program().name(),
                            "'" + against.name()
                                    + "' can be bettered without end at next to no cost, so there is nothing to trade; give it a limit"));
        }
        double g =
                best.cost().isEmpty() ? Double.NaN : signOfG * aims.read(best).second();
        return Double.isNaN(g)
                ? Optional.empty()
                : under(g + tolerance * Math.abs(g), Optional.empty())
                        .map(end -> open ? end : end.withSlope(Double.NaN));
    }

    /** The best of the first aim while g is at most a limit. */
    Optional<Sample> under(double limit, Optional<Sample> neighbour) {
        return solveUnder(limit, neighbour).map(sample -> sample.slope() < 0 ? sample : settled(sample));
    }

    private Optional<Sample> solveUnder(double limit, Optional<Sample> neighbour) {
        Options warm = neighbour
                .filter(near -> Double.isFinite(near.limit()))
                .map(near -> options.withWarmStart(near.answer().result()))
                .orElse(options);
        Explanation answer = noted(solver.apply(aims.bestFirst(signOfG * limit), warm));
        return answer.cost()
                .filter(any -> Status.of(answer) != Status.UNBOUNDED)
                .map(any -> sampleOf(answer, limit));
    }

    /**
     * Where nothing presses on g, a design as good in f may have less of it. So g is made least with f held. The room that f is given buys
     * a little too, as its price shows: twice the price times the room, at a smooth optimum. Only a gain beyond that counts.
     */
    private Sample settled(Sample sample) {
        double cap = sample.f() + tolerance * Math.abs(sample.f());
        Explanation least = solver.apply(aims.bestSecond(signOfF * cap), options);
        if (least.optimum().isEmpty()) {
            return sample;
        }
        double g = signOfG * aims.read(least).second();
        double price = Math.abs(
                least.model().sensitivities(least.optimum().orElseThrow()).getOrDefault(TwoAims.LIMIT_OF_FIRST, 0.0));
        return sample.g() - g <= tolerance * Math.abs(g) * (2 + 8 * price)
                ? sample
                : solveUnder(g + tolerance * Math.abs(g), Optional.of(sample)).orElse(sample);
    }

    private Sample sampleOf(Explanation answer, double limit) {
        TwoAims.Reading design = aims.read(answer);
        Set<String> binding = answer.limits().stream()
                .filter(Explanation.Limit::binding)
                .map(Explanation.Limit::name)
                .collect(Collectors.toCollection(TreeSet::new));
        boolean binds = binding.remove(aims.limitOfSecond());
        double slope = answer.optimum()
                .map(optimum -> binds
                        ? answer.model().sensitivities(optimum).getOrDefault(aims.limitOfSecond(), Double.NaN)
                                * signOfF
                                * design.first()
                                / limit
                        : 0)
                .orElse(Double.NaN);
        return new Sample(
                answer,
                signOfF * design.first(),
                signOfG * design.second(),
                limit,
                Math.min(0, slope),
                Math.abs(Math.log(design.first() / answer.bound().orElse(Double.NaN))),
                design.discrete(),
                List.copyOf(binding));
    }

    private Explanation noted(Explanation answer) {
        Status own = Status.of(answer);
        status = own == Status.INFEASIBLE || own.compareTo(status) < 0 ? status : own;
        return answer;
    }

    /** The second aim as its author has it. */
    double against(Sample sample) {
        return signOfG * sample.g();
    }

    /** The slope as its author has the aims. */
    double rate(Sample sample) {
        return signOfF * signOfG * sample.slope() + 0;
    }
}
