package dev.posy.kernel.node;

import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Bound tightening by optimization: how far a quantity can go in the relaxation, among the designs that cost no more than a limit. */
public final class Tightening {
    /** An end that some point comes this near to, as a share of the range, cannot move far enough to be worth a solve. */
    private static final double REACHED = 0.02;

    private static final double LOOSEST_GAP = 1e-3;

    /** The limit on the cost is raised by this, so that it leaves the relaxation an interior. */
    private static final double MARGIN = 1e-5;

    private Tightening() {}

    /** From the relaxation's own weights: a quantity leaves its end only at its reduced cost. */
    public static Optional<Domain> byReducedCosts(Relaxed relaxed, double mostLogCost) {
        double gap = Math.max(0, mostLogCost - relaxed.logBound()) + MARGIN;
        return relaxed.domain().within(c -> {
            double slope = relaxed.relaxation().slope(c, relaxed.weights());
            Interval range = relaxed.domain().get(c).range();
            return slope == 0 || !Double.isFinite(gap)
                    ? Interval.ALL
                    : slope > 0
                            ? Interval.upTo(range.least() + gap / slope)
                            : Interval.from(range.most() + gap / slope);
        });
    }

    /** With a solve for each end of some conditions' ranges. Empty if no design is left. */
    public static Optional<Domain> bySolves(NodeSolver solver, Domain given, int[] places, double mostLogCost) {
        Domain domain = given;
        List<Point> seen = new ArrayList<>();
        for (int end = 0; end < 2 * places.length && solver.isWanted(); end++) {
            int place = places[end / 2];
            int sign = end % 2 == 0 ? 1 : -1;
            Interval range = domain.get(place).range();
            LogTerm aim = domain.get(place).quantity().pow(sign);
            double near = range.least(sign) + REACHED * Math.min(1, range.width());
            if (seen.stream().anyMatch(point -> aim.at(point) <= near)) {
                continue;
            }
            Relaxed furthest = solver.solve(
                    new Relaxation(solver.scope, domain, List.of(aim), mostLogCost + MARGIN),
                    Optional.empty(),
                    Math.min(LOOSEST_GAP, range.width() / 100));
            if (furthest.logBound() > Double.NEGATIVE_INFINITY) {
                seen.add(Point.of(furthest.point()));
                double limit = sign * (furthest.logBound() - Tolerances.PROPAGATION);
                Interval left = sign > 0 ? Interval.from(limit) : Interval.upTo(limit);
                domain = Double.isFinite(limit)
                        ? domain.within(c -> c == place ? left : Interval.ALL).orElse(null)
                        : null;
            }
            if (domain == null) {
                return Optional.empty();
            }
        }
        return Optional.of(domain);
    }
}
