package dev.posy.solver.discrete.network;

import dev.posy.api.Program;
import dev.posy.solver.discrete.network.Combination.Demand;
import dev.posy.solver.discrete.network.Combination.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The costs and constraints that some discrete variables tie together; or one of either that has none. It has at most two continuous
 * variables, each with one sign in all its exponents.
 */
final class Part {
    private static final int MOST_COMBINATIONS = 20_000;

    /** A tie that rounding has broken is still a tie. */
    static final double LENIENT = 1 + 1e-9;

    final List<Integer> costs = new ArrayList<>();
    final List<Integer> constraints = new ArrayList<>();

    /** The discrete variables of each of its choices. */
    private final Map<Integer, Set<Integer>> discrete = new LinkedHashMap<>();

    /** The sign of each continuous variable's exponents. */
    final Map<Integer, Integer> signs = new LinkedHashMap<>();

    /** The variable of which it asks a level, and the one to which it hands a level on; or −1. */
    int above = -1;

    int below = -1;

    private final Program program;
    private final Options options;
    private int combinations = 1;
    private @Nullable Combinations menu;

    Part(Program program, Options options) {
        this.options = options;
        this.program = program;
    }

    /** Notes its variables, and says whether they are as they must be. */
    boolean survey() {
        for (int i : IntStream.concat(
                        costs.stream().mapToInt(i -> i), constraints.stream().flatMapToInt(this::termsOf))
                .toArray()) {
            for (int p = program.firstPower(i); p < program.firstPower(i + 1); p++) {
                int j = program.variable(p);
                int sign = (int) Math.signum(program.exponent(p));
                if (options.isContinuous(j)
                        ? sign != 0 && signs.computeIfAbsent(j, unused -> sign) != sign
                        : !admit(j)) {
                    return false;
                }
            }
        }
        return signs.size() <= 2
                && (isLimit()
                        || constraints.stream()
                                .filter(program::isEquality)
                                .allMatch(k ->
                                        signs.keySet().stream().allMatch(j -> powerOf(program.firstTerm(k), j) == 0)));
    }

    private boolean admit(int variable) {
        int choice = options.choiceOf(variable);
        if (choice >= 0) {
            combinations *=
                    discrete.containsKey(choice) ? 1 : Math.min(options.valuesOf(choice).length, MOST_COMBINATIONS + 1);
            discrete.computeIfAbsent(choice, unused -> new HashSet<>()).add(variable);
        }
        return combinations > 0 && combinations <= MOST_COMBINATIONS;
    }

    /** Whether it is a cost or a limit of one continuous variable alone. */
    boolean isLimit() {
        return discrete.isEmpty() && signs.size() == 1;
    }

    boolean isEquality() {
        return isLimit() && constraints.stream().anyMatch(program::isEquality);
    }

    private IntStream termsOf(int constraint) {
        return options.terms(program.firstTerm(constraint), program.firstTerm(constraint + 1));
    }

    /** Whether the level that it asks for has a closed form, and costs it nothing. */
    boolean canAsk() {
        return costs.stream().allMatch(i -> powerOf(i, above) == 0)
                && constraints.stream()
                        .allMatch(k -> termsOf(k)
                                        .mapToDouble(i -> powerOf(i, above))
                                        .filter(power -> power != 0)
                                        .distinct()
                                        .count()
                                <= 1);
    }

    private double powerOf(int term, int variable) {
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            if (program.variable(p) == variable) {
                return Math.abs(program.exponent(p));
            }
        }
        return 0;
    }

    /** The value of each discrete variable in a combination. */
    Map<Integer, Double> choicesIn(int combination) {
        Map<Integer, Double> chosen = new HashMap<>(options.fixed);
        int rest = combination;
        for (Map.Entry<Integer, Set<Integer>> choice : discrete.entrySet()) {
            int count = options.valuesOf(choice.getKey()).length;
            for (int j : choice.getValue()) {
                chosen.put(j, options.valuesOf(j)[rest % count]);
            }
            rest /= count;
        }
        return chosen;
    }

    private Sum sumOf(IntStream terms, Map<Integer, Double> chosen) {
        int[] all = terms.toArray();
        return new Sum(
                Arrays.stream(all).mapToDouble(i -> coefficientOf(i, chosen)).toArray(),
                Arrays.stream(all).mapToDouble(i -> powerOf(i, below)).toArray());
    }

    private double coefficientOf(int term, Map<Integer, Double> chosen) {
        double log = program.logCoefficient(term);
        for (int p = program.firstPower(term); p < program.firstPower(term + 1); p++) {
            log += program.exponent(p) * Math.log(chosen.getOrDefault(program.variable(p), 1.0));
        }
        return Math.exp(log);
    }

    /** The level at which an equality holds its variable, whose levels are its values to this sign. */
    double fixedLevel(int sign) {
        int term = program.firstTerm(constraints.get(0));
        return Math.exp(-sign * program.logCoefficient(term) / program.exponent(program.firstPower(term)));
    }

    /** A variable's staircase with this, its own cost or its upper limit. */
    Staircase charged(Staircase staircase) {
        Sum cost = sumOf(costs.stream().mapToInt(i -> i), options.fixed);
        Sum used = sumOf(constraints.stream().flatMapToInt(this::termsOf), options.fixed);
        Staircase charged = new Staircase();
        for (int point = 0; point < staircase.size() && used.at(staircase.level(point)) <= LENIENT; point++) {
            charged.add(staircase.level(point), staircase.cost(point) + cost.at(staircase.level(point)), 0, 0);
        }
        return charged;
    }

    /** Its staircase, given that of what lies below it. That may be too dear by an amount. */
    Staircase over(Staircase beneath, double allowance) {
        if (menu == null) {
            menu = new Combinations(
                    IntStream.range(0, combinations).boxed().flatMap(number -> combination(number).stream()));
        }
        return menu.over(beneath, allowance);
    }

    /** Empty if it breaks an equality. */
    private Optional<Combination> combination(int number) {
        Map<Integer, Double> chosen = choicesIn(number);
        if (constraints.stream()
                .anyMatch(k -> program.isEquality(k) && coefficientOf(program.firstTerm(k), chosen) * LENIENT < 1)) {
            return Optional.empty();
        }
        Sum cost = sumOf(costs.stream().mapToInt(i -> i), chosen);
        Demand[] demands = constraints.stream()
                .map(k -> new Demand(
                        sumOf(termsOf(k).filter(i -> powerOf(i, above) == 0), chosen),
                        sumOf(termsOf(k).filter(i -> powerOf(i, above) != 0), chosen),
                        termsOf(k).mapToDouble(i -> powerOf(i, above)).max().orElseThrow()))
                .toArray(Demand[]::new);
        return Optional.of(new Combination(number, cost, demands));
    }
}
