package dev.posy.kernel.star;

import dev.posy.api.Cut;
import dev.posy.api.tree.Condition;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.Sessions;
import dev.posy.kernel.Settings;
import dev.posy.kernel.benders.MasterCut;
import dev.posy.kernel.benders.Response;
import dev.posy.kernel.benders.Subproblem;
import dev.posy.kernel.benders.Subsystem;
import dev.posy.kernel.node.Candidate;
import dev.posy.kernel.node.Domain;
import dev.posy.kernel.node.Relaxation;
import dev.posy.kernel.node.Scope;
import dev.posy.kernel.node.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Answers for one subsystem. Its domain is cut into pieces, each a Benders subproblem, and its cost is at least the lowest piece's highest
 * cut. A piece is solved or split only where it looks the cheapest. The pieces serve every node. For one thread at a time.
 */
final class Partition {
    private static final int MOST_SOLVES_AT_ONCE = 400;

    /** Across a wider range, the exponents at z say little of the rest. */
    private static final double WIDE = 4;

    /** A violation that has no weight still counts this much, since a design must be made of the point. */
    private static final double LEAST_WEIGHT = 1e-2;

    private final Scope scope;
    private final Domain root;
    private final int[] links;
    private final Sessions sessions;
    private final Settings settings;
    private final List<Piece> pieces = new ArrayList<>();

    /** {@code stored} are cuts of the subsystem's own terms. */
    Partition(Scope scope, Domain root, List<Cut> stored, Sessions sessions, Settings settings) {
        this.scope = scope;
        this.root = root;
        this.sessions = sessions;
        this.settings = settings;
        links = scope.base().links();
        pieces.add(new Piece(root, 0, links, new double[scope.own().length]));
        stored.forEach(cut -> pieces.get(0).add(planeOf(cut), Piece.NOWHERE));
    }

    Answer answer(Question question) {
        List<Question.Limit> limits = question.limits().isEmpty()
                ? List.of()
                : question.limits().stream()
                        .filter(limit -> limit.subsystem() == scope.base().index())
                        .toList();
        limits.forEach(this::splitAt);
        List<Cut> learnt = new ArrayList<>(0);
        List<Piece> alive = alive(question, limits);
        int solves = 0;
        while (!question.isEstimate()
                && !alive.isEmpty()
                && alive.get(0).fits
                && solves < MOST_SOLVES_AT_ONCE
                && settings.wanted()) {
            Piece cheapest = alive.get(0);
            Piece.Solve solve =
                    cheapest.solveNear(question.z(), question.near()).orElse(null);
            if (solve == null) {
                solve(cheapest, question.z(), learnt);
                solves++;
            } else if (solve.error() > question.tolerance()) {
                Candidate worst = solve.worst().orElseThrow();
                split(cheapest, worst.place(), worst.children());
            } else {
                break;
            }
            alive = alive(question, limits);
        }

        return summary(question, alive, solves * scope.base().own().termCount(), learnt);
    }

    private void splitAt(Question.Limit limit) {
        for (Piece piece : List.copyOf(pieces)) {
            Condition condition = piece.domain.get(limit.place());
            if (meets(piece, limit) && meets(piece, limit.opposite())) {
                split(
                        piece,
                        limit.place(),
                        Stream.of(limit, limit.opposite())
                                .flatMap(side -> condition.within(side.range()).stream())
                                .toList());
            }
        }
    }

    private static boolean meets(Piece piece, Question.Limit limit) {
        return !piece.domain.get(limit.place()).range().and(limit.range()).isEmpty();
    }

    private void split(Piece piece, int place, List<Condition> parts) {
        pieces.remove(piece);
        for (Condition part : parts) {
            double[] near = piece.point.clone();
            if (part.isDiscrete()) {
                int own = Arrays.binarySearch(scope.own(), part.quantity().variableOf(0));
                near[own] = part.range().nearest(near[own]);
            }
            pieces.add(piece.part(place, part, near));
        }
    }

    /**
     * The pieces that have some of the box, the cheapest first. As in Dantzig and Wolfe's master, prices are estimated from the known
     * designs alone. That errs upwards, so a solve at the best prices corrects it, where the loose cuts of other pieces would make false peaks.
     */
    private List<Piece> alive(Question question, List<Question.Limit> limits) {
        int firstPrice = question.isEstimate() ? scope.base().firstShare() : Integer.MAX_VALUE;
        List<Piece> alive = new ArrayList<>(pieces.size());
        for (Piece piece : pieces) {
            if ((limits.isEmpty() || limits.stream().allMatch(limit -> meets(piece, limit)))
                    && piece.measure(question, firstPrice)) {
                alive.add(piece);
            }
        }
        if (firstPrice < question.z().length && alive.stream().anyMatch(piece -> piece.fits && piece.hasDesign())) {
            alive.removeIf(piece -> piece.fits && !piece.hasDesign());
        }
        for (int p = 1; p < alive.size(); p++) {
            if (isCheaper(alive.get(p), alive.get(0))) {
                Collections.swap(alive, 0, p);
            }
        }
        return alive;
    }

    /** Of two that cost the same, the finer is nearer to a design. */
    private boolean isCheaper(Piece one, Piece other) {
        if (one.fits != other.fits) {
            return one.fits;
        }
        return Math.abs(one.logCost - other.logCost) > settings.gap()
                ? one.logCost < other.logCost
                : one.depth > other.depth;
    }

    private void solve(Piece piece, double[] z, List<Cut> learnt) {
        Relaxation relaxation = new Relaxation(scope, piece.domain);
        Subsystem subsystem = relaxation.subsystem();
        Response response = new Subproblem(subsystem, new Kernel(subsystem.own(), sessions), settings).solve(z, true);

        List<Cut> cuts = response.cuts();
        double[] weights = cuts.isEmpty()
                ? new double[subsystem.own().termCount()]
                : cuts.get(cuts.size() - 1).weights().toArray();
        double[] own = response instanceof Response.Designed designed
                ? designed.own()
                : response instanceof Response.Vanishing vanishing ? vanishing.own() : new double[scope.own().length];
        List<Candidate> candidates = relaxation.candidates(scope.point(own, z), weights);
        double error = candidates.stream().mapToDouble(this::errorOf).sum();
        piece.point = own;
        piece.add(new Piece.Solve(z, error, candidates.stream().max(Comparator.comparingDouble(this::errorOf))));
        for (Cut cut : cuts) {
            Piece.Plane plane = planeOf(relaxation, cut);
            piece.add(plane, error < 1 ? z : Piece.NOWHERE);
            if (piece.domain.stream().allMatch(Condition::isDiscrete)) {
                learnt.add(toStore(cut, plane));
            }
        }
    }

    private double errorOf(Candidate candidate) {
        if (root.get(candidate.place()).isDiscrete()) {
            return candidate.violation() > Tolerances.NEARLY ? 1 + candidate.violation() : 0;
        }
        return candidate.violation() * Math.max(LEAST_WEIGHT, candidate.weight());
    }

    private Piece.Plane planeOf(Relaxation relaxation, Cut cut) {
        double[] weights = cut.weights().toArray();
        MasterCut priced = relaxation.subsystem().price(cut);
        double constant = priced.logCoefficient();
        double[] reducedCosts = new double[root.size()];
        for (int c = 0; c < reducedCosts.length; c++) {
            reducedCosts[c] = relaxation.slope(c, weights);
            constant -= relaxation.ofLimits(c, weights);
        }
        return new Piece.Plane(!priced.isOptimality(), constant, priced.exponents(), reducedCosts);
    }

    /** In the store, the equality of each discrete variable takes its reduced cost. */
    private Cut toStore(Cut cut, Piece.Plane plane) {
        double[] weights =
                Arrays.copyOf(cut.weights().toArray(), scope.base().own().termCount());
        Arrays.setAll(weights, i -> i < scope.termCount() ? weights[i] : -plane.reducedCosts()[i - scope.termCount()]);
        return scope.base().cut(cut.kind(), weights);
    }

    private Piece.Plane planeOf(Cut stored) {
        MasterCut priced = scope.base().price(stored);
        double[] reducedCosts = new double[root.size()];
        for (int c = 0, term = scope.termCount(); c < reducedCosts.length; c++) {
            reducedCosts[c] = root.get(c).isDiscrete() ? -stored.weights().get(term++) : 0;
        }
        return new Piece.Plane(!priced.isOptimality(), priced.logCoefficient(), priced.exponents(), reducedCosts);
    }

    private Answer summary(Question question, List<Piece> alive, int effort, List<Cut> learnt) {
        if (alive.isEmpty()) {
            MasterCut none = Answer.monomial(Double.POSITIVE_INFINITY, links, new double[links.length]);
            return new Answer(none, none, false, new double[0], Optional.empty(), 0, effort, learnt);
        }
        Piece cheapest = alive.get(0);
        Piece lowest = cheapest;
        Piece second = null;
        for (Piece piece : alive) {
            lowest = piece.logCost < lowest.logCost ? piece : lowest;
            second =
                    (second == null || isCheaper(piece, second)) && placeBetween(cheapest, piece) >= 0 ? piece : second;
        }
        double[] slopes = lowest.exponents.clone();
        for (int link = 0; link < links.length; link++) {
            slopes[link] = question.box().get(links[link]).width() > WIDE ? 0 : slopes[link];
        }
        double floor = Double.POSITIVE_INFINITY;
        for (Piece piece : alive) {
            floor = Math.min(floor, piece.floor(question, slopes));
        }
        return new Answer(
                through(question.z(), floor, slopes),
                through(question.z(), cheapest.logCost, cheapest.exponents),
                cheapest.fits,
                cheapest.point,
                second == null ? Optional.empty() : Optional.of(between(cheapest, second)),
                second == null ? 0 : Math.abs(Math.exp(second.logCost) - Math.exp(cheapest.logCost)),
                effort,
                learnt);
    }

    private MasterCut through(double[] z, double log, double[] exponents) {
        double constant = log;
        for (int link = 0; link < links.length; link++) {
            constant -= exponents[link] * z[links[link]];
        }
        return Answer.monomial(constant, links, exponents);
    }

    /** A discrete variable in which two pieces differ, or −1. */
    private int placeBetween(Piece one, Piece other) {
        for (int c = 0; c < root.size(); c++) {
            if (root.get(c).isDiscrete()
                    && one.domain
                            .get(c)
                            .range()
                            .and(other.domain.get(c).range())
                            .isEmpty()) {
                return c;
            }
        }
        return -1;
    }

    /** The side that has the first. */
    private Question.Limit between(Piece one, Piece other) {
        int place = placeBetween(one, other);
        double mine = one.domain.get(place).range().most();
        double theirs = other.domain.get(place).range().most();
        return new Question.Limit(scope.base().index(), place, Math.min(mine, theirs), mine > theirs);
    }
}
