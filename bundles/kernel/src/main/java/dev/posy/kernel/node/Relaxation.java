package dev.posy.kernel.node;

import dev.posy.api.Weights;
import dev.posy.api.tree.Condition;
import dev.posy.api.tree.Interval;
import dev.posy.api.tree.LogTerm;
import dev.posy.api.tree.Point;
import dev.posy.api.tree.Row;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.benders.Subsystem;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The geometric program of a scope on a domain: its terms, and then for each condition the limits of its range and its rows. From node to
 * node only offsets change, and the exponents of rows that have one term, so all nodes share a session's analysis.
 */
public final class Relaxation {
    /** A violation counts at least this much, where no weight says what it costs. */
    private static final double LEAST_WEIGHT = 1e-6;

    private final Scope scope;
    private final Domain domain;
    private final LogProgram.Builder own;
    private final LogProgram.Builder factors;
    private final Subsystem subsystem;

    /** For each condition: the terms of its lower and its upper limit, or −1, and the first of its rows. */
    private final int[] lower;

    private final int[] upper;
    private final int[] firstOfRows;

    public Relaxation(Scope scope, Domain domain) {
        this(scope, domain, List.of(), Double.POSITIVE_INFINITY);
    }

    /** With an {@code aim}, that is the cost, and the scope's own is kept below a limit if that is finite. */
    public Relaxation(Scope scope, Domain domain, List<LogTerm> aim, double mostLogCost) {
        this.scope = scope;
        this.domain = domain;
        Subsystem base = scope.base();
        own = new LogProgram.Builder(scope.own().length);
        factors = new LogProgram.Builder(scope.linked().length);
        aim.forEach(term -> add(term, 1, 0, true));
        if (aim.isEmpty()) {
            copy(0, 0);
        } else if (Double.isFinite(mostLogCost)) {
            own.constraint();
            copy(0, -mostLogCost);
        }
        for (int k = 1; k < scope.posynomials(); k++) {
            own.constraint(base.own().isEquality(k));
            copy(k, 0);
        }
        lower = new int[domain.size()];
        upper = new int[domain.size()];
        firstOfRows = new int[domain.size()];
        boolean chosen = domain.hasChosen();
        for (int c = 0; c < domain.size(); c++) {
            add(c, chosen);
        }
        subsystem = new Subsystem(base.index(), own.build(), factors.build(), base.links(), base.firstShare());
    }

    private void copy(int posynomial, double shift) {
        Subsystem base = scope.base();
        for (int i = base.own().firstTerm(posynomial); i < base.own().firstTerm(posynomial + 1); i++) {
            start(base.factors().offset(i) + shift);
            for (int p = base.own().firstPower(i); p < base.own().firstPower(i + 1); p++) {
                own.power(base.own().variable(p), base.own().exponent(p));
            }
            for (int p = base.factors().firstPower(i); p < base.factors().firstPower(i + 1); p++) {
                factors.power(base.factors().variable(p), base.factors().exponent(p));
            }
        }
    }

    /** An equality is another pattern, so discrete variables get theirs only once all of them are fixed. */
    private void add(int place, boolean chosen) {
        Condition condition = domain.get(place);
        Interval range = condition.range();
        boolean fixed = range.width() == 0 && (chosen || !condition.isDiscrete());
        lower[place] = Double.isFinite(range.least()) ? limit(condition, -1, range.least(), fixed) : -1;
        upper[place] = Double.isFinite(range.most()) && !fixed ? limit(condition, 1, range.most(), false) : -1;
        firstOfRows[place] = own.termCount();
        for (Row row : condition.rows()) {
            own.constraint();
            row.terms().forEach(term -> add(term, 1, 0, row.terms().size() == 1));
        }
    }

    private int limit(Condition condition, int sign, double end, boolean equality) {
        own.constraint(equality);
        add(condition.quantity(), sign, -sign * end, false);
        return own.termCount() - 1;
    }

    private void add(LogTerm term, double power, double shift, boolean moving) {
        start(power * term.offset() + shift);
        for (int p = 0; p < term.size(); p++) {
            int place = scope.placeOf(term.variableOf(p));
            if (place < 0) {
                factors.power(~place, power * term.exponentOf(p));
            } else if (moving) {
                own.movingPower(place, power * term.exponentOf(p));
            } else {
                own.power(place, power * term.exponentOf(p));
            }
        }
    }

    private void start(double offset) {
        own.term(offset);
        factors.term(offset);
    }

    public Domain domain() {
        return domain;
    }

    /** As Benders's subproblem takes it. */
    public Subsystem subsystem() {
        return subsystem;
    }

    /** Where the scope has links, they are at 1. */
    public LogProgram program() {
        return subsystem.own();
    }

    /** The reduced cost of a quantity: the weight of its lower limit, less that of its upper. */
    public double slope(int place, double[] weights) {
        return (lower[place] < 0 ? 0 : weights[lower[place]]) - (upper[place] < 0 ? 0 : weights[upper[place]]);
    }

    /** What the ends of a range add to the weights' dual value. */
    public double ofLimits(int place, double[] weights) {
        Interval range = domain.get(place).range();
        return (lower[place] < 0 ? 0 : weights[lower[place]] * range.least())
                - (upper[place] < 0 ? 0 : weights[upper[place]] * range.most());
    }

    /** The weights of the scope's own terms. Those of a condition's rows go to the first term of their constraint. */
    public Weights folded(double[] weights) {
        LogProgram base = scope.base().own();
        double[] folded = Arrays.copyOf(weights, base.termCount());
        for (int c = 0; c < domain.size(); c++) {
            int term = firstOfRows[c];
            for (Row row : domain.get(c).rows()) {
                for (int end = term + row.terms().size(); term < end; term++) {
                    folded[base.firstTerm(row.constraint() + 1)] += weights[term];
                }
            }
        }
        return Weights.of(folded);
    }

    /** The conditions that a point misses, and that can be refined. If it misses none, they are all that can. */
    public List<Candidate> candidates(Point point, double[] weights) {
        double[] violations =
                domain.stream().mapToDouble(each -> each.violation(point)).toArray();
        List<Candidate> missed = candidates(point, weights, violations, c -> violations[c] > 0);
        return missed.isEmpty() ? candidates(point, weights, violations, c -> !(violations[c] > 0)) : missed;
    }

    private List<Candidate> candidates(Point point, double[] weights, double[] violations, IntPredicate wanted) {
        return IntStream.range(0, domain.size())
                .filter(wanted)
                .mapToObj(c -> new Candidate(
                        c,
                        violations[c] > 0 ? Math.min(1, violations[c]) : 0,
                        weightOf(c, weights),
                        domain.get(c).branch(point)))
                .filter(candidate -> !candidate.children().isEmpty())
                .toList();
    }

    /** That of the rows that move with its range. It is 1 where there are none, or the range has no end to move them. */
    private double weightOf(int place, double[] weights) {
        double sum = LEAST_WEIGHT;
        boolean any = false;
        int term = firstOfRows[place];
        for (Row row : domain.get(place).rows()) {
            any |= row.terms().size() == 1;
            sum += row.terms().size() == 1 ? weights[term] : 0;
            term += row.terms().size();
        }
        return any && !domain.get(place).range().equals(Interval.ALL) ? sum : 1;
    }
}
