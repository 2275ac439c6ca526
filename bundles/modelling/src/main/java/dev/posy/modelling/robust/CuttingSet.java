package dev.posy.modelling.robust;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.program.Signomials;
import dev.posy.api.uncertainty.Stages;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.counterpart.Counterpart;
import dev.posy.modelling.recourse.Quadrature;
import dev.posy.modelling.recourse.Recourse;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * The cutting-set method: solve for the points so far, look for a worse one, and add it. The master proves the bound, and the search that
 * finds no worse point proves the design. For one use.
 */
final class CuttingSet {
    /** A bracket of the mean narrows only as the square of its cells. */
    private static final double GAP_OF_A_MEAN = 1e-4;

    private static final double GLOBAL_GAP = 1e-4;
    private static final double SMALLEST_GAP = 1e-12;
    private static final int MOST_ROUNDS = 500;

    /** How far along its direction an unbounded master's design is examined, in logarithms. */
    private static final double FAR = 12;

    /**
     * One solve of the master.
     *
     * @param appraisal of its design, if that holds at every point
     * @param last whether no worse point was found, so that the method has ended by itself
     */
    record Round(Counterpart stated, Explanation answer, Optional<Appraisal> appraisal, boolean last) {}

    final Master master;
    final double gap;
    private final Stages stages;
    private final Options options;

    CuttingSet(Master master, Stages stages, Options given) {
        this.master = master;
        this.stages = stages;
        boolean global = given.global() && Signomials.in(master.problem.nominal.program());
        boolean bracketed = !master.grids.values().stream().allMatch(Quadrature::isExact);
        gap = (global || bracketed ? given.withDefaultGap(global ? GLOBAL_GAP : GAP_OF_A_MEAN) : given).gap();
        options = given.withGap(Math.max(SMALLEST_GAP, gap / (bracketed && !global ? 100 : 2)));
    }

    /** Starts from the points at which some design is at its worst, such as the nominal optimum. */
    CuttingSet seededBy(Point design) {
        try {
            master.seed(examine(new Recourse(master.problem, design, stages, options.threads())));
        } catch (CancellationException | InputException metAgain) {
            // The master will be stopped too, or will name the fault.
        }
        return this;
    }

    /** The last round or, if that was stopped, the last whose design holds. */
    Round run() {
        return run(round -> false);
    }

    /**
     * The same, but only until a round is enough.
     *
     * @throws InputException if some point leaves the model with no translation
     */
    Round run(Predicate<Round> enough) {
        Round holding = null;
        for (int count = 1; ; count++) {
            Round round = round();
            boolean solved =
                    round.answer.optimum().isPresent() || round.answer.result().outcome() instanceof Outcome.Unbounded;
            holding = round.appraisal.isPresent() ? round : holding;
            if (round.last || enough.test(round) || round.answer.result().outcome() instanceof Outcome.Infeasible) {
                return round;
            } else if (!solved || stages.stopReason().isPresent() || count == MOST_ROUNDS) {
                return holding == null ? round : holding;
            }
        }
    }

    private Round round() {
        Counterpart stated = master.state();
        // Of many cases a few carry the weight, and which those are changes with the prices. That makes a warm start
        // slower than a cold one.
        Explanation answer = stages.solve(
                stated.model(),
                stated.isStamped() && stated.model().program().isGeometric() ? options.withoutWarmStart() : options);
        Design design = designOf(answer).orElse(null);
        if (design != null) {
            try {
                Recourse recourse = new Recourse(master.problem, stated.pointOf(design), stages, options.threads());
                recourse.learn(stated, design);
                Examination found = examine(recourse);
                Optional<Appraisal> appraisal = master.isMetBy(found)
                        ? Optional.of(new Appraisal(found.ofMeans(master.grids.values()), master.deciding(found)))
                        : Optional.empty();
                double cost = Math.abs(stated.model().cost(design))
                        * master.problem.written.unit().factor();
                return new Round(stated, answer, appraisal, !master.tighten(found, gap / 4.5 * cost));
            } catch (CancellationException stopped) {
                // A design that has not been examined is none.
            }
        }
        return new Round(stated, answer, Optional.empty(), false);
    }

    private Examination examine(Recourse design) {
        return new Examination(design).ofLimits(block -> !master.covers(block)).ofWorstCost(master.costly);
    }

    /** A master with few points may have no minimum where the model has one, and then the points that stop it show far out. */
    private static Optional<Design> designOf(Explanation answer) {
        if (answer.result().outcome() instanceof Outcome.Unbounded ray) {
            double[] logs = ray.design().logs();
            double longest =
                    ray.direction().stream().mapToDouble(Math::abs).max().orElseThrow();
            Arrays.setAll(logs, j -> logs[j] + FAR * ray.direction().get(j) / longest);
            return Optional.of(Design.of(answer.model().program(), logs));
        }
        return answer.result().outcome().best();
    }
}
