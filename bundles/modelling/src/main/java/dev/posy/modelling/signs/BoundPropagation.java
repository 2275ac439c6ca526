package dev.posy.modelling.signs;

import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a model's constraints show of its variables, and so of any sum of terms in them. */
public final class BoundPropagation {
    /** A limit travels one constraint further in each. */
    private static final int PASSES = 3;

    private static final int MOST_SUMS_OF_A_PRODUCT = 8;

    /** Some powers by their symbols' numbers, whatever made the exponents. */
    private record Product(Map<Integer, Double> exponents) {
        static Product of(Term term, Term divisor) {
            Map<Integer, Double> exponents = new HashMap<>();
            term.powers()
                    .forEach(power -> exponents.put(
                            power.symbol().number(), power.exponent().value()));
            divisor.powers()
                    .forEach(power -> exponents.merge(
                            power.symbol().number(), -power.exponent().value(), Double::sum));
            exponents.values().removeIf(exponent -> exponent == 0);
            return new Product(exponents);
        }

        /** The size of the first exponent. */
        double degree() {
            return exponents.entrySet().stream()
                    .min(Map.Entry.comparingByKey())
                    .map(first -> Math.abs(first.getValue()))
                    .orElse(1.0);
        }

        /** The same for all its positive powers. */
        Product root() {
            Map<Integer, Double> scaled = new HashMap<>(exponents);
            double degree = degree();
            scaled.replaceAll((symbol, exponent) -> exponent / degree);
            return new Product(scaled);
        }
    }

    private final Interval[] variables;
    private final Map<Compound, Interval> compounds = new HashMap<>();

    /** The sums that constraints keep at or below 1, each under every product in it. */
    private final Map<Product, List<Map<Product, Double>>> sums = new HashMap<>();

    /** The most that the root of each of those products can be. */
    private final Map<Product, Double> roots = new HashMap<>();

    /**
     * Draws the consequences of some constraints, whose terms are all power laws.
     *
     * @param variables their ranges so far, by their numbers
     */
    public BoundPropagation(List<Interval> variables, List<Inequality> constraints) {
        this.variables = variables.toArray(Interval[]::new);
        for (int pass = 0; pass < PASSES; pass++) {
            for (Inequality constraint : constraints) {
                propagate(constraint.small(), constraint.large(), true);
                propagate(constraint.large(), constraint.small(), false);
            }
        }
        for (Inequality constraint : constraints) {
            if (constraint.large().size() == 1) {
                Map<Product, Double> sum =
                        shares(constraint.small(), constraint.large().get(0));
                sum.forEach((product, share) ->
                        roots.merge(product.root(), Math.pow(share, -1 / product.degree()), Math::min));
                sum.keySet().stream()
                        .map(product -> sums.computeIfAbsent(product, unused -> new ArrayList<>(1)))
                        .filter(known -> known.size() < MOST_SUMS_OF_A_PRODUCT)
                        .forEach(known -> known.add(sum));
            }
        }
    }

    public Interval ofVariable(int number) {
        return variables[number];
    }

    public Interval of(List<Term> sum) {
        Interval range = sumOf(sum);
        if (range.least() < 0 && range.most() > 0) {
            List<Term> gains =
                    sum.stream().filter(term -> term.coefficient().value() > 0).toList();
            List<Term> losses =
                    sum.stream().filter(term -> term.coefficient().value() < 0).toList();
            if (gains.size() == 1 && covers(gains.get(0), losses)) {
                return range.meet(Interval.NOT_NEGATIVE);
            } else if (losses.size() == 1 && covers(losses.get(0), gains)) {
                return range.meet(Interval.NOT_NEGATIVE.negated());
            }
        }
        return range;
    }

    private Interval of(Compound compound) {
        Interval range = compounds.get(compound);
        if (range == null) {
            List<Interval> parts = compound.parts.stream().map(this::of).toList();
            Interval tight = compound.range()
                    .meet(
                            switch (compound.kind) {
                                case MAX -> parts.stream().reduce(Interval::max).orElseThrow();
                                case MIN, SUM ->
                                    parts.stream().reduce(Interval::min).orElseThrow();
                                case EXP -> parts.get(0).exp();
                                case LOG -> parts.get(0).log();
                                default -> Interval.ALL;
                            });
            // What has no value stands where no design is allowed, so any range will do.
            range = tight.isEmpty() ? Interval.of(1) : tight;
            compounds.put(compound, range);
        }
        return range;
    }

    private Interval sumOf(List<Term> sum) {
        return sum.stream().map(term -> productOf(term, -1)).reduce(Interval.ZERO, Interval::plus);
    }

    /** Without the power at one position, if any. */
    private Interval productOf(Term term, int leftOut) {
        Interval range =
                Interval.of(term.coefficient().value()).times(term.isScaled() ? Interval.POSITIVE : Interval.of(1));
        for (int p = 0; p < term.powers().size(); p++) {
            Power power = term.powers().get(p);
            Interval base = power.symbol() instanceof Compound compound
                    ? of(compound)
                    : power.symbol() instanceof Term.Column column
                            ? column.sizes
                            : variables[power.symbol().number()];
            range = p == leftOut ? range : range.times(base.pow(power.exponent().value()));
        }
        return range;
    }

    /** Each term of one side is at most, or else at least, the other side less the rest of its own. */
    private void propagate(List<Term> side, List<Term> other, boolean atMost) {
        Interval[] after = new Interval[side.size() + 1];
        after[side.size()] = sumOf(other).negated();
        for (int t = side.size() - 1; t > 0; t--) {
            after[t] = after[t + 1].plus(productOf(side.get(t), -1));
        }
        Interval before = Interval.ZERO;
        for (int t = 0; t < side.size(); t++) {
            Term term = side.get(t);
            Interval room = before.plus(after[t + 1]).negated();
            Interval allowed = Interval.POSITIVE.meet(
                    atMost ? new Interval(0, room.most()) : new Interval(room.least(), Double.POSITIVE_INFINITY));
            for (int p = 0; p < term.powers().size(); p++) {
                Power power = term.powers().get(p);
                int j = power.symbol().number();
                Interval tighter =
                        variables[j].meet(allowed.times(productOf(term, p).pow(-1))
                                .pow(1 / power.exponent().value()));
                // Limits that cross leave no design, and the solve is to say so.
                variables[j] = tighter.isEmpty() || power.exponent().value() == 0 ? variables[j] : tighter;
            }
            before = before.plus(productOf(term, -1));
        }
    }

    /** Whether one term is surely as large as some others together, as outer is beside inner once inner + gap ≤ outer. */
    private boolean covers(Term whole, List<Term> others) {
        if (Stream.concat(Stream.of(whole), others.stream())
                .anyMatch(term -> term.isScaled()
                        || !term.powers().stream().allMatch(power -> power.symbol() instanceof Term.Plain))) {
            return false;
        }
        Map<Product, Double> shares = shares(others, whole);
        return Stream.concat(
                        Stream.of(Map.<Product, Double>of()),
                        shares.keySet().stream()
                                .limit(MOST_SUMS_OF_A_PRODUCT)
                                .flatMap(product -> sums.getOrDefault(product, List.of()).stream()))
                .anyMatch(known -> mostOf(shares, known) <= 1 + 1e-14);
    }

    /** The most that a sum can be, where another is at most 1. */
    private double mostOf(Map<Product, Double> sum, Map<Product, Double> known) {
        double ratio = 0;
        double room = 1;
        double apart = 0;
        for (Map.Entry<Product, Double> term : known.entrySet()) {
            Double own = sum.get(term.getKey());
            ratio = own == null ? ratio : Math.max(ratio, own / term.getValue());
            room -= own == null ? term.getValue() * rangeOf(term.getKey()).least() : 0;
        }
        for (Map.Entry<Product, Double> term : sum.entrySet()) {
            apart += known.containsKey(term.getKey())
                    ? 0
                    : term.getValue() * rangeOf(term.getKey()).most();
        }
        return ratio * room + apart;
    }

    private Interval rangeOf(Product product) {
        double most = Math.pow(roots.getOrDefault(product.root(), Double.POSITIVE_INFINITY), product.degree());
        return product.exponents.entrySet().stream()
                .map(power -> variables[power.getKey()].pow(power.getValue()))
                .reduce(Interval.of(1), Interval::times)
                .meet(new Interval(0, most));
    }

    private static Map<Product, Double> shares(List<Term> terms, Term whole) {
        Map<Product, Double> shares = new LinkedHashMap<>();
        terms.forEach(term -> shares.merge(
                Product.of(term, whole),
                Math.abs(term.coefficient().value() / whole.coefficient().value()),
                Double::sum));
        return shares;
    }
}
