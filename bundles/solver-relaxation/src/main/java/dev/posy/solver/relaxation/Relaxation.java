package dev.posy.solver.relaxation;

import dev.posy.api.Bound;
import dev.posy.api.Cut;
import dev.posy.api.Outcome;
import dev.posy.api.Solver;
import dev.posy.api.Strategy;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Recession;
import dev.posy.kernel.Settings;
import dev.posy.kernel.benders.Decomposition;
import dev.posy.kernel.benders.MasterCut;
import dev.posy.kernel.benders.MasterProgram;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.strategy.ClassicStrategy;
import dev.posy.solver.relaxation.strategy.Incumbent;
import dev.posy.solver.relaxation.strategy.InnerStrategy;
import dev.posy.solver.relaxation.strategy.PricedStrategy;
import dev.posy.solver.relaxation.strategy.StabilizedStrategy;
import dev.posy.solver.relaxation.strategy.TrialStrategy;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The paper's algorithm, steps 1 to 3. */
final class Relaxation {
    /** After this many rounds in a row in which a subsystem fails, the solve does. */
    private static final int MOST_FAILURES = 3;
    /** After this many rounds with no progress worth the name, the gap is not going to close. */
    private static final int PATIENCE = 60;
    /** A master that has had no minimum this often may be telling the truth. */
    private static final int OPEN_MASTERS = 3;

    /** A design this near to the optimum shows which budgets matter. */
    private static final double ROUGH_GAP = 1e-2;

    /** With more shares of budgets than this, the master is slow to find good ones. */
    static final int FEW_SHARES = 50;

    private final Solver.Task task;
    private final Decomposition parts;
    private final Function<Trial, List<Response>> subsystems;
    private final Settings settings;
    private final MasterProgram master;
    private final Incumbent incumbent;
    private final TrialStrategy search;

    /** Whether each subsystem's first cut describes it whole, so that the master's minimum is the program's. */
    private final boolean exact;

    private MasterProgram.Verdict.@Nullable Minimum highest;
    private @Nullable Recession escape;
    private int openMasters;
    private int failures;
    private int idleRounds;
    private double lastGap = Double.POSITIVE_INFINITY;

    Relaxation(Solver.Task task, Decomposition parts, Function<Trial, List<Response>> subsystems, Settings settings) {
        this.task = task;
        this.parts = parts;
        this.subsystems = subsystems;
        this.settings = settings;
        master = new MasterProgram(
                parts.shared(), parts.subsystems().size(), task.options().strategy() == Strategy.STABILIZED, settings);
        incumbent = new Incumbent(parts);
        exact = parts.subsystems().stream().allMatch(subsystem -> subsystem.degreesOfDifficulty() <= 0);
        search = switch (task.options().strategy()) {
            case CLASSIC ->
                new ClassicStrategy(master, incumbent, task.structure().budgets().length > 0);
            case STABILIZED -> stabilized();
            case INNER -> new InnerStrategy(master, incumbent, settings);
        };
    }

    private TrialStrategy stabilized() {
        TrialStrategy byShares =
                new StabilizedStrategy(master, incumbent, task.options().gap(), exact);
        return master.dimension() - parts.couplingCount() > FEW_SHARES
                ? new PricedStrategy(
                        parts, master, incumbent, byShares, task.options().gap())
                : byShares;
    }

    /** Empty if the best design overdraws a budget that is not heeded. {@code start} has the logarithms of a design. */
    Optional<Outcome> run(Optional<double[]> start) {
        // Step 1: solve the master with the cuts that are known, if any.
        task.knownCuts().forEach(cut -> master.add(price(cut)));
        start.ifPresent(design -> incumbent.offer(parts.couplingOf(design), design));
        MasterProgram.Verdict verdict = solveMaster(start.map(parts::couplingOf)
                .orElseGet(() -> new double[parts.shared().variableCount()]));
        List<Response> responses = List.of();
        Optional<Outcome> outcome = conclusion(verdict, responses);
        double[] last = outcome.isEmpty() ? start(start, verdict) : new double[0];
        while (outcome.isEmpty()) {
            // Step 2: solve the subsystems at a trial z, and add the cuts (5.10) and (5.11).
            Trial trial = nextTrial(last, verdict, responses);
            responses = subsystems.apply(trial);
            List<Cut> cuts = addCuts(trial, responses);
            incumbent.offer(trial, responses);
            double[] z = trial.question() == Trial.Question.PRICE
                    ? incumbent.lastDesign().map(parts::couplingOf).orElse(last)
                    : trial.z();
            last = responses.stream().anyMatch(Response.Failed.class::isInstance)
                    ? last
                    : z; // Step 3: solve the master again.
            verdict = solveMaster(z);

            boolean overdrawn = !overdrawn().isEmpty();
            task.report(
                    Math.exp(Math.min(logBound(), incumbent.logCost())),
                    overdrawn ? Double.POSITIVE_INFINITY : Math.exp(incumbent.logCost()),
                    cuts);
            if (overdrawn
                    && incumbent.logCost() - logBound()
                            <= Math.max(ROUGH_GAP, task.options().gap())) {
                return Optional.empty();
            }
            outcome = conclusion(verdict, responses);
        }
        return outcome;
    }

    /** The budgets that are not heeded, and that the best design overdraws. */
    List<Integer> overdrawn() {
        return incumbent.logs().map(parts::overdrawnBy).orElse(List.of());
    }

    /** The logarithms of the best design. */
    Optional<double[]> best() {
        return incumbent.logs();
    }

    /** Where to look first: at the given design, where the known cuts point, or where the terms are level. */
    private double[] start(Optional<double[]> design, MasterProgram.Verdict verdict) {
        if (design.isEmpty()
                && !task.knownCuts().isEmpty()
                && verdict instanceof MasterProgram.Verdict.Minimum minimum) {
            return minimum.z();
        }
        return parts.couplingOf(
                design.orElseGet(() -> new Kernel(LogProgram.of(parts.program())).levelPoint(settings.workers())));
    }

    private Trial nextTrial(double[] last, MasterProgram.Verdict verdict, List<Response> responses) {
        Optional<double[]> minimum =
                verdict instanceof MasterProgram.Verdict.Minimum found ? Optional.of(found.z()) : Optional.empty();
        if (escape != null) {
            // Any feasible design now proves that the program is unbounded.
            return new Trial(Trial.Question.MAKE_ROOM, TrialStrategy.central(master, minimum, last));
        }
        Trial trial = search.next(last, minimum, responses);
        if (failures > 0 && task.options().strategy() != Strategy.INNER && trial.question() != Trial.Question.PRICE) {
            return new Trial(
                    trial.question(), Trial.between(incumbent.z().orElse(last), trial.z(), Math.pow(0.25, failures)));
        }
        return trial;
    }

    private List<Cut> addCuts(Trial trial, List<Response> responses) {
        List<Cut> added = new ArrayList<>();
        for (Response response : responses) {
            for (Cut cut : response.cuts()) {
                // A cut from the edge, short of z, is worth having though another may be deeper at z.
                if (trial.question() == Trial.Question.REACH || trial.question() == Trial.Question.PRICE) {
                    master.add(price(cut));
                    added.add(cut);
                } else if (master.add(price(cut), trial.z())) {
                    added.add(cut);
                }
            }
        }
        return added;
    }

    private MasterCut price(Cut cut) {
        return parts.subsystems().get(cut.subsystem()).price(cut);
    }

    private MasterProgram.Verdict solveMaster(double[] z) {
        // A rough minimum will do only while the cuts are rough themselves.
        MasterProgram.Verdict verdict = master.solve(z, exact ? Double.POSITIVE_INFINITY : incumbent.logCost());
        if (verdict instanceof MasterProgram.Verdict.Minimum minimum && logBound(minimum) > logBound()) {
            highest = minimum;
        } else if (highest == null && verdict instanceof MasterProgram.Verdict.Open && ++openMasters == OPEN_MASTERS) {
            escape = new Kernel(LogProgram.of(parts.program()))
                    .recession(settings)
                    .filter(Recession::unbounded)
                    .orElse(null);
        }
        return verdict;
    }

    private double logBound() {
        return highest == null ? Double.NEGATIVE_INFINITY : logBound(highest);
    }

    private double logBound(MasterProgram.Verdict.Minimum minimum) {
        return minimum.logBoundNear(incumbent.z().orElse(minimum.z()));
    }

    private Optional<Bound> bound() {
        return Optional.ofNullable(highest)
                .map(minimum -> new Bound(Math.exp(minimum.logBound()), parts.weights(minimum.multipliers())));
    }

    /** The gap in place of step 2.1 (i), and the other ways to end. */
    private Optional<Outcome> conclusion(MasterProgram.Verdict verdict, List<Response> responses) {
        double gap = incumbent.logCost() - logBound();
        if (gap <= 0.9 * task.options().gap()) {
            return Optional.of(new Outcome.Optimal(incumbent.design().orElseThrow(), bound().orElseThrow()));
        } else if (verdict instanceof MasterProgram.Verdict.Infeasible proof
                && incumbent.z().isEmpty()) {
            return Optional.of(new Outcome.Infeasible(parts.weights(proof.multipliers())));
        } else if (escape != null && incumbent.z().isPresent()) {
            List<Double> direction = Arrays.stream(escape.direction()).boxed().toList();
            return Optional.of(new Outcome.Unbounded(incumbent.design().orElseThrow(), direction));
        }
        return task.stopReason()
                .<Outcome>map(reason -> new Outcome.Stopped(reason, incumbent.design(), bound()))
                .or(() ->
                        trouble(responses, gap).map(reason -> new Outcome.Failed(reason, incumbent.design(), bound())));
    }

    private Optional<String> trouble(List<Response> responses, double gap) {
        OptionalInt failed = IntStream.range(0, responses.size())
                .filter(s -> responses.get(s) instanceof Response.Failed)
                .findFirst();
        failures = failed.isPresent() ? failures + 1 : 0;
        if (failures == MOST_FAILURES) {
            return Optional.of("the subsystem '" + task.structure().subsystems().get(failed.orElseThrow())
                    + "' could not be solved, in " + failures + " tries");
        }
        if (gap < 0.99 * lastGap) {
            lastGap = gap;
            idleRounds = 0;
        }
        // Until both bounds exist, each cut may be progress that the gap cannot show.
        int patience = Double.isFinite(gap) ? PATIENCE : 5 * PATIENCE;
        return ++idleRounds > patience ? Optional.of("the bounds stopped closing") : Optional.empty();
    }
}
