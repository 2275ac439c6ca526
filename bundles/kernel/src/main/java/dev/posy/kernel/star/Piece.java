package dev.posy.kernel.star;

import dev.posy.api.tree.Condition;
import dev.posy.kernel.Kernel;
import dev.posy.kernel.node.Candidate;
import dev.posy.kernel.node.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A part of a subsystem's domain, with the cuts that hold on it for all values of the coupling variables. */
final class Piece {
    static final double[] NOWHERE = {};

    private static final int MOST_CUTS = 24;
    private static final int MOST_SOLVES = 12;

    /** A Benders cut, constant + exponents · z + reducedCosts · quantities. It is at most the cost's logarithm, or as a {@code limit} at most zero.
     */
    record Plane(boolean limit, double constant, double[] exponents, double[] reducedCosts) {}

    /** Where it was solved, and the condition that its point there misses most. */
    record Solve(double[] z, double error, Optional<Candidate> worst) {}

    /** A plane at its lowest on this piece. */
    private static final class Held {
        final Plane plane;
        final double constant;

        /** The z of the design that it touches, or empty if it is not known to touch one of this piece's. */
        final double[] touches;

        long lastUsed;

        Held(Plane plane, double constant, double[] touches, long lastUsed) {
            this.touches = touches;
            this.plane = plane;
            this.constant = constant;
            this.lastUsed = lastUsed;
        }

        boolean touchesDesign() {
            return !plane.limit && touches.length > 0;
        }
    }

    final Domain domain;
    final int depth;

    /** What {@link #measure} found: the highest cut at z and its exponents, and whether no cut rules the piece out there. */
    double logCost;

    double[] exponents;
    boolean fits;

    /** The cuts that it went by. */
    private List<Held> measured = List.of();

    /** Its own variables as last solved, or as an ancestor was. */
    double[] point;

    private final int[] links;
    private final List<Held> cuts = new ArrayList<>(2);
    private final List<Solve> solves = new ArrayList<>(0);
    private long clock;

    Piece(Domain domain, int depth, int[] links, double[] point) {
        this.point = point;
        this.domain = domain;
        this.depth = depth;
        this.links = links;
        exponents = new double[links.length];
    }

    /** With one condition narrowed. It inherits the cuts. */
    Piece part(int place, Condition narrowed, double[] near) {
        Piece part = new Piece(domain.with(place, narrowed), depth + 1, links, near);
        cuts.forEach(held -> part.add(held.plane, NOWHERE));
        return part;
    }

    /** Of parallel cuts only the highest is kept, and of too many, those that were last the highest. */
    void add(Plane plane, double[] touches) {
        double constant = plane.constant;
        for (int c = 0; c < domain.size(); c++) {
            constant += domain.get(c).range().least(plane.reducedCosts[c]);
        }
        Held held = new Held(plane, constant, touches, ++clock);
        Predicate<Held> parallel =
                other -> other.plane.limit == plane.limit && Arrays.equals(other.plane.exponents, plane.exponents);
        cuts.removeIf(other -> parallel.test(other) && other.constant <= held.constant + Kernel.LEAST_EXCESS);
        if (cuts.stream().noneMatch(parallel)) {
            cuts.add(held);
        }
        if (cuts.size() > MOST_CUTS) {
            cuts.remove(Collections.min(cuts, Comparator.comparingLong(other -> other.lastUsed)));
        }
    }

    void add(Solve solve) {
        solves.add(0, solve);
        if (solves.size() > MOST_SOLVES) {
            solves.remove(MOST_SOLVES);
        }
    }

    Optional<Solve> solveNear(double[] z, double[] near) {
        return solves.stream()
                .filter(solve -> Arrays.stream(links).allMatch(j -> Math.abs(solve.z[j] - z[j]) <= near[j]))
                .findFirst();
    }

    /** Whether one of its cuts touches a design. */
    boolean hasDesign() {
        return cuts.stream().anyMatch(Held::touchesDesign);
    }

    /**
     * Whether the cuts leave it any of the box. Only then are the findings set.
     *
     * @param firstPrice the coordinates from this one on are prices, to which a known design is carried as it is
     */
    boolean measure(Question question, int firstPrice) {
        Held highest = null;
        Held design = null;
        logCost = Double.NEGATIVE_INFINITY;
        fits = true;
        for (Held held : cuts) {
            double value = valueOf(held, question);
            if (!held.plane.limit) {
                highest = value > logCost ? held : highest;
                logCost = Math.max(logCost, value);
                design = held.touchesDesign() && (design == null || value > valueOf(design, question)) ? held : design;
            } else if (value > 2 * Kernel.LEAST_EXCESS) {
                fits = false;
                held.lastUsed = clock;
                for (int link = 0; link < links.length; link++) {
                    value += question.fall(links[link], held.plane.exponents[link]);
                }
                if (value > 2 * Kernel.LEAST_EXCESS) {
                    return false;
                }
            }
        }
        measured = cuts;
        if (design != null && firstPrice < question.z().length) {
            highest = repriced(design, question, firstPrice);
            logCost = valueOf(highest, question);
            measured = List.of(highest);
        }
        if (highest != null) {
            highest.lastUsed = clock;
            exponents = highest.plane.exponents;
        }
        fits |= question.isNarrow(links);
        return true;
    }

    /** The tangent at z of one design's cost, Σ θ λ/λ₀. Its cut has each price's share θ of that as a power. */
    private Held repriced(Held cut, Question question, int firstPrice) {
        double[] z = question.z();
        double[] slopes = cut.plane.exponents.clone();
        double log = valueOf(cut, question);
        double sum = 1;
        for (int link = 0; link < links.length; link++) {
            if (links[link] >= firstPrice) {
                double move = z[links[link]] - cut.touches[links[link]];
                log -= slopes[link] * move;
                sum += slopes[link] * Math.expm1(move);
                slopes[link] *= Math.exp(move);
            }
        }
        sum = Math.max(sum, Double.MIN_NORMAL);
        double constant = log + Math.log(sum);
        for (int link = 0; link < links.length; link++) {
            slopes[link] /= links[link] >= firstPrice ? sum : 1;
            constant -= slopes[link] * z[links[link]];
        }
        return new Held(new Plane(false, constant, slopes, cut.plane.reducedCosts), constant, NOWHERE, clock);
    }

    /** The value at z of the highest monomial with these exponents that one of its cuts stays above in the whole box. */
    double floor(Question question, double[] slopes) {
        double floor = Double.NEGATIVE_INFINITY;
        for (Held held : measured) {
            if (!held.plane.limit) {
                double value = valueOf(held, question);
                for (int link = 0; link < links.length; link++) {
                    value += question.fall(links[link], held.plane.exponents[link] - slopes[link]);
                }
                floor = value > floor ? value : floor;
            }
        }
        return floor;
    }

    private double valueOf(Held held, Question question) {
        double value = held.constant;
        for (int link = 0; link < links.length; link++) {
            value += held.plane.exponents[link] * question.z()[links[link]];
        }
        return value;
    }
}
