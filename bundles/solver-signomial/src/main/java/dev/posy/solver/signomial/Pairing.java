package dev.posy.solver.signomial;

import dev.posy.api.Design;
import dev.posy.api.Program;
import dev.posy.api.program.Reversed;
import dev.posy.api.program.SignedCost;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Handler;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.api.tree.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/** Splits each sum that must be large into {@link Pair}s, the smallest parts first, where errors count least. */
final class Pairing {
    /** Across a wider range of a ratio, the secant is far above the sum. */
    private static final double WIDE = 4;

    /** {@code logMost} is for the part times its sum's helper. */
    private record Part(LogTerm term, double logSize, double logMost, int order) {
        Part over(LogTerm divisor) {
            return new Part(term.times(divisor, -1), logSize, logMost, order);
        }
    }

    private final Handler.Root root;
    private final Program program;
    private final Extents extents;
    private final Netting netting;
    private final Optional<Point> best;
    private final List<SignedCost> costs;

    Pairing(Handler.Root root) {
        this.root = root;
        program = root.program();
        extents = new Extents(program);
        netting = new Netting(root, extents);
        best = root.best().map(Design::logs).map(Point::of);
        costs = program.extras(SignedCost.class);
    }

    List<Condition> of(Reversed sum) {
        int k = sum.constraint();
        LogTerm helper = sum.isEquality() ? LogTerm.constant(0) : LogTerm.variable(sum.helper());
        List<Part> large = new ArrayList<>();
        for (int i = program.firstTerm(k); i < program.firstTerm(k + 1); i++) {
            LogTerm term = LogTerm.of(program, i);
            // An objective's own variable ranges over hundreds of decades, so it comes last, and spoils no other pair.
            boolean last =
                    i == program.firstTerm(k + 1) - 1 && costs.stream().anyMatch(cost -> cost.constraint() + 1 == k);
            large.add(new Part(
                    term,
                    last ? Double.MAX_VALUE : best.map(term::at).orElse(0.0),
                    extents.of(term.times(helper, 1)).most(),
                    i));
        }
        return netting.of(sum)
                .map(net -> netted(
                        k,
                        helper,
                        net,
                        large.stream()
                                .filter(part -> !net.taken().contains(part.order))
                                .toList()))
                .orElseGet(() -> pairs(k, helper, large, List.of()));
    }

    /** What is left of both sides goes over a helper of its own, which is h times a factor. */
    private List<Condition> netted(int k, LogTerm helper, Netting.Net net, List<Part> large) {
        LogTerm factor = large.size() == 1 ? large.get(0).term : root.newVariable(k);
        Row small = new Row(
                k - 1, net.small().stream().map(term -> term.times(factor, -1)).toList());
        List<Part> parts = large.stream().map(part -> part.over(factor)).toList();
        List<Condition> conditions = new ArrayList<>(net.differences());
        conditions.addAll(
                large.size() == 1
                        ? List.of(new Convex(small))
                        : pairs(
                                k,
                                helper.times(factor, 1),
                                parts,
                                List.of(
                                        small,
                                        new Row(
                                                k,
                                                parts.stream().map(Part::term).toList()))));
        return conditions;
    }

    /** {@code beside} are rows that the last pair carries. */
    private List<Condition> pairs(int k, LogTerm helper, List<Part> all, List<Row> beside) {
        PriorityQueue<Part> parts =
                new PriorityQueue<>(Comparator.comparingDouble(Part::logSize).thenComparingInt(Part::order));
        parts.addAll(all);
        if (parts.size() == 1) {
            return List.of(new Convex(new Row(k, List.of(parts.element().term.pow(-1)))));
        }
        List<Condition> pairs = new ArrayList<>();
        while (parts.size() > 1) {
            Part v = parts.remove();
            Part u = parts.remove();
            List<Row> rows = new ArrayList<>(parts.isEmpty() ? beside : List.of());
            LogTerm w = parts.isEmpty() ? LogTerm.constant(0) : root.newVariable(k);
            double most = logSum(u.logMost, v.logMost);
            if (!parts.isEmpty()) {
                rows.add(new Row(k, List.of(u.term.times(w, -1), v.term.times(w, -1))));
                parts.add(new Part(w, logSum(u.logSize, v.logSize), most, program.termCount() + pairs.size()));
            }
            LogTerm ratio = v.term.times(u.term, -1);
            if (Double.isFinite(most) && extents.of(ratio).width() > WIDE) {
                rows.add(new Row(k, List.of(w.times(helper, 1).plus(-most - 1e-3))));
            }
            pairs.add(Pair.sum(k, u.term, v.term, w, rows));
        }
        return pairs;
    }

    private static double logSum(double one, double other) {
        double larger = Math.max(one, other);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(one - other)));
    }

    /** A row that needs no branching, as that of a sum of one term. */
    private record Convex(Row row) implements Condition {
        @Override
        public LogTerm quantity() {
            return LogTerm.constant(0);
        }

        @Override
        public Interval range() {
            return Interval.ALL;
        }

        @Override
        public List<Row> rows() {
            return List.of(row);
        }

        @Override
        public Optional<Condition> within(Interval range) {
            return Optional.of(this);
        }

        @Override
        public double violation(Point point) {
            return 0;
        }

        @Override
        public List<Condition> branch(Point point) {
            return List.of();
        }
    }
}
