package dev.posy.kernel.node;

import dev.posy.api.Program;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Sessions;
import dev.posy.kernel.Settings;
import dev.posy.kernel.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Solves the relaxations of the whole program, and believes of each only what its weights prove. Safe on any thread. */
public final class NodeSolver {
    /** Along a direction, conditions are asked about a point this far out. */
    private static final double FAR = 30;

    final Scope scope;
    private final Sessions sessions = new Sessions();
    private final Settings settings;
    private final AtomicLong effort = new AtomicLong();

    /** The relaxations have this many variables, of which the program's are the first. */
    public NodeSolver(Program program, int variables, Settings settings) {
        this.settings = settings;
        LogProgram terms = LogProgram.of(program);
        scope = Scope.of(terms, IntStream.range(0, variables).toArray());
    }

    public long effort() {
        return effort.get();
    }

    boolean isWanted() {
        return settings.wanted();
    }

    public int variableCount() {
        return scope.own().length;
    }

    /** What propagation leaves of a domain among the designs that cost no more than a limit. Empty if there are none. */
    public Optional<Domain> narrow(Domain domain, double mostLogCost) {
        return Propagation.narrow(scope, domain, mostLogCost);
    }

    /** Adds cuts and solves again, while the conditions have any. An {@code aim} takes the place of the cost. */
    public Relaxed solve(Domain given, List<LogTerm> aim, Optional<Relaxed.Start> near, double logCutoff) {
        Domain domain = given;
        while (true) {
            Relaxation relaxation = new Relaxation(scope, domain, aim, Double.POSITIVE_INFINITY);
            Relaxed relaxed = solve(relaxation, near, settings.gap());
            if (relaxed.logBound() >= logCutoff || !isWanted()) {
                return relaxed;
            }
            List<Candidate> candidates = relaxation.candidates(Point.of(relaxed.point()), relaxed.weights());
            List<Condition> tightened = new ArrayList<>(domain.stream().toList());
            List<Candidate> cuts = candidates.stream()
                    .filter(candidate -> candidate.isCut() && candidate.violation() > 0)
                    .toList();
            if (cuts.isEmpty()) {
                return new Relaxed(
                        relaxation,
                        relaxed.logBound(),
                        relaxed.point(),
                        relaxed.weights(),
                        relaxed.direction(),
                        candidates);
            }
            cuts.forEach(cut -> tightened.set(cut.place(), cut.children().get(0)));
            domain = Domain.of(tightened);
        }
    }

    Relaxed solve(Relaxation relaxation, Optional<Relaxed.Start> near, double gap) {
        LogProgram program = relaxation.program();
        effort.addAndGet(program.termCount());
        Settings each = settings.withGap(gap);

        Solution found = sessions.lend(
                program,
                session -> near.filter(start -> start.weights().length == program.termCount())
                        .map(start -> session.solveFrom(program, start.point(), start.weights(), each))
                        .orElseGet(() -> session.solve(program, each)));
        double[] point = found.point().clone();
        Arrays.setAll(point, j -> Double.isFinite(point[j]) ? point[j] : 0);
        double[] weights = new double[program.termCount()];
        double logBound = Double.NEGATIVE_INFINITY;
        Optional<double[]> direction = Optional.empty();
        if (found instanceof Solution.Infeasible refuted) {
            double excess = program.dualValue(refuted.ray());
            boolean proven = excess > 0 && program.boundError(refuted.ray(), new double[point.length]) <= excess / 100;
            logBound = proven ? Double.POSITIVE_INFINITY : logBound;
        } else if (found instanceof Solution.Unbounded ray) {
            double length = lengthOf(ray.direction(), relaxation.domain());
            Arrays.setAll(point, j -> point[j] + FAR * ray.direction()[j] / length);
            direction = Optional.of(ray.direction());
        } else if (found instanceof Solution.Optimal optimal) {
            weights = optimal.weights();
            logBound = proven(program, weights, point);
        } else if (found instanceof Solution.Unfinished rest && Double.isFinite(rest.logBound())) {
            weights = rest.weights();
            logBound = proven(program, weights, point);
        }
        return new Relaxed(relaxation, logBound, point, weights, direction, List.of());
    }

    /** As the conditions see it that do not allow it, since it is they that must be refined. */
    private static double lengthOf(double[] direction, Domain domain) {
        double longest = Arrays.stream(direction).map(Math::abs).max().orElseThrow();
        Point along = Point.of(direction);
        return domain.stream()
                .filter(condition -> !condition.allows(along))
                .mapToDouble(condition -> Math.abs(
                        condition.quantity().at(along) - condition.quantity().offset()))
                .filter(length -> length > longest / Kernel.FURTHEST)
                .max()
                .orElse(longest);
    }

    private static double proven(LogProgram program, double[] weights, double[] point) {
        double logBound =
                (program.dualValue(weights) - program.boundError(weights, point)) / program.totalWeight(0, weights);
        return Double.isFinite(logBound) ? logBound : Double.NEGATIVE_INFINITY;
    }
}
