package dev.posy.solver.relaxation.strategy;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.benders.Decomposition;
import dev.posy.kernel.benders.Response;
import dev.posy.solver.relaxation.subsystem.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The best feasible design so far, which is the upper bound. */
public final class Incumbent {
    /** What a design may miss a constraint by, less a margin for rounding. */
    private static final double TOLERANCE = 0.95 * Design.TOLERANCE;
    /** A vanishing cost is driven down to this share of the others'. */
    private static final double NEGLIGIBLE = 1e-14;

    private record Candidate(double[] z, double[] design) {}

    private final Decomposition parts;
    private final Program program;
    private @Nullable Candidate best;
    private double logCost = Double.POSITIVE_INFINITY;
    /** A feasible design with room in its constraints, towards which an infeasible one is mended. */
    private @Nullable Candidate anchor;

    private double @Nullable [] lastDesign;
    private boolean lastWasFeasible;
    private double lastLogCost = Double.POSITIVE_INFINITY;

    public Incumbent(Decomposition parts) {
        this.parts = parts;
        program = parts.program();
    }

    public double logCost() {
        return logCost;
    }

    public Optional<double[]> z() {
        return Optional.ofNullable(best).map(Candidate::z);
    }

    public Optional<Design> design() {
        return Optional.ofNullable(best).map(candidate -> Design.of(program, candidate.design));
    }

    public Optional<double[]> logs() {
        return Optional.ofNullable(best).map(Candidate::design);
    }

    public Optional<double[]> lastDesign() {
        return Optional.ofNullable(lastDesign);
    }

    public boolean hasAnchor() {
        return anchor != null;
    }

    public boolean lastWasFeasible() {
        return lastWasFeasible;
    }

    /** The cost of the last design that was offered, feasible or not. */
    public double lastLogCost() {
        return lastLogCost;
    }

    /** Puts the subsystems' designs together, if each has one. */
    public void offer(Trial trial, List<Response> responses) {
        if (!responses.stream()
                .allMatch(
                        response -> response instanceof Response.Designed || response instanceof Response.Vanishing)) {
            return;
        }
        double[] design = assemble(trial.z(), responses, Double.POSITIVE_INFINITY);
        if (responses.stream().anyMatch(Response.Vanishing.class::isInstance)) {
            // What is left once the vanishing costs are gone says how small they have to be.
            double rest = program.logCost(assemble(trial.z(), responses, -Kernel.FURTHEST));
            design = assemble(
                    trial.z(), responses, rest < -600 ? Double.POSITIVE_INFINITY : rest + Math.log(NEGLIGIBLE));
        }
        Candidate candidate =
                new Candidate(trial.question() == Trial.Question.PRICE ? parts.couplingOf(design) : trial.z(), design);
        lastDesign = design;
        lastLogCost = program.logCost(design);
        lastWasFeasible = keepIfBetter(candidate);
        if (trial.question() == Trial.Question.MAKE_ROOM) {
            anchor = lastWasFeasible ? candidate : anchor;
        } else if (!lastWasFeasible && anchor != null) {
            keepIfBetter(mended(candidate, anchor));
        }
    }

    public void offer(double[] z, double[] design) {
        lastDesign = design;
        keepIfBetter(new Candidate(z, design));
    }

    private double[] assemble(double[] z, List<Response> responses, double vanishedLogCost) {
        return parts.design(z, s -> {
            if (responses.get(s) instanceof Response.Vanishing vanishing) {
                double distance = Math.max(0, vanishing.logCost() - vanishedLogCost);
                return moved(vanishing, distance);
            }
            return ((Response.Designed) responses.get(s)).own();
        });
    }

    /** As far along the direction as asked, or as the range of floating-point numbers allows. */
    private static double[] moved(Response.Vanishing vanishing, double distance) {
        double[] own = vanishing.own().clone();
        double[] direction = vanishing.direction();
        double allowed = distance;
        for (int j = 0; j < own.length; j++) {
            allowed = Math.min(
                    allowed, (Kernel.FURTHEST - 1 - Math.signum(direction[j]) * own[j]) / Math.abs(direction[j]));
        }
        for (int j = 0; j < own.length; j++) {
            own[j] += allowed * direction[j];
        }
        return own;
    }

    /** Whether the candidate is feasible. */
    private boolean keepIfBetter(Candidate candidate) {
        if (!(parts.violation(candidate.design) <= TOLERANCE)) {
            return false;
        }
        double cost = program.logCost(candidate.design);
        if (cost < logCost && Arrays.stream(candidate.design).allMatch(log -> Math.abs(log) < Kernel.FURTHEST)) {
            logCost = cost;
            best = candidate;
        }
        return true;
    }

    /** The constraints are convex, so an excess e is gone after e/(e + room) of the way to the anchor. */
    private Candidate mended(Candidate infeasible, Candidate towards) {
        double fraction = 0;
        for (int k = 0; k < program.constraints().size(); k++) {
            double excess = program.logConstraint(k, infeasible.design);
            if (excess > TOLERANCE && parts.heeds(k)) {
                double room = Math.max(0, -program.logConstraint(k, towards.design));
                fraction = Math.max(fraction, excess / (excess + room));
            }
        }
        return new Candidate(
                Trial.between(infeasible.z, towards.z, fraction),
                Trial.between(infeasible.design, towards.design, fraction));
    }
}
