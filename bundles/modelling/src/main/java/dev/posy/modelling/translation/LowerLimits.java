package dev.posy.modelling.translation;

import dev.posy.api.Choice;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Program;
import dev.posy.modelling.Faults;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.signs.Exclusions;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sees that no lower limit of zero or less is overridden. A program's variables are positive, so such a limit is refused wherever a
 * value that it allows could matter. It cannot if a formula has no value there, or a constraint surely fails. Nor can zero, if it
 * is only the end of the positive values.
 */
final class LowerLimits {
    private static final Interval NEGATIVE = Interval.POSITIVE.negated();

    private static final int PASSES = 5;

    private final WrittenModel model;
    private final Expander expander;
    private final Algebra algebra;

    /** The limits that allow zero, by their variables' indices. */
    private final Map<Integer, WrittenModel.Requirement> low = new TreeMap<>();

    private final Map<Integer, Boolean> couldBeZero = new HashMap<>();
    private @Nullable Exclusions exclusions;

    LowerLimits(WrittenModel model, Expander expander, Algebra algebra) {
        this.algebra = algebra;
        this.model = model;
        this.expander = expander;
        for (WrittenModel.Requirement limit : model.requirements()) {
            if (limit.sense() == WrittenModel.Sense.LOWER_LIMIT
                    && limit.small().isConstant()
                    && expander.valueOf(limit.small()) <= 0) {
                low.put(variableOf(limit).index(), limit);
            }
        }
    }

    private static Formula.Unknown variableOf(WrittenModel.Requirement limit) {
        return (Formula.Unknown)
                (limit.large() instanceof Formula.Unknown
                        ? limit.large()
                        : limit.large().operands().get(0));
    }

    /** Refuses those that allow a negative value, or a whole number of zero. What is ruled out of one may rule out more of the next. */
    void check(Faults faults) {
        List<Integer> open = new ArrayList<>(low.keySet());
        open.removeIf(j -> !isWhole(j)
                && expander.valueOf(Objects.requireNonNull(low.get(j)).small()) == 0);
        for (int pass = 0; pass < PASSES; pass++) {
            open.removeIf(this::isRuledOut);
        }
        for (int j : open) {
            WrittenModel.Requirement limit = Objects.requireNonNull(low.get(j));
            faults.add(
                    exclusions().couldBe(j, NEGATIVE)
                            ? refusal(
                                    limit,
                                    "below zero",
                                    "a variable of either sign is not supported yet, with or without 'allow signomials'")
                            : refusal(limit, "0", "whole numbers start at 1"));
        }
    }

    private boolean isWhole(int variable) {
        Choice choice = model.choices().get(variable);
        return choice != null && choice.catalogue().isEmpty();
    }

    private boolean isRuledOut(int variable) {
        if (exclusions().couldBe(variable, NEGATIVE)) {
            return false;
        }
        boolean zero = exclusions().couldBe(variable, Interval.ZERO);
        exclusions().restrict(variable, zero ? Interval.NOT_NEGATIVE : Interval.POSITIVE);
        return !(zero && isWhole(variable));
    }

    /**
     * Looks for zeros at which a constraint says 0 ≤ 0. Those may be designs apart from the positive ones. Where one variable does
     * it, and the constraint would not hold just above zero too, its limit is refused.
     *
     * @return what to say if there are such zeros, and the program turns out to have no design
     */
    Optional<Supplier<InputException>> check(Inequality written, boolean equality) {
        Inequality sides = low.isEmpty() ? written : algebra.bySign(written.small(), written.large());
        if (low.isEmpty()
                || sides.small().isEmpty()
                || !vanishes(sides, low::containsKey)
                || !vanishes(sides, this::couldBeZero)) {
            return Optional.empty();
        }
        List<Integer> variables =
                Dependencies.<Object>beneath(sides.small().get(0), LowerLimits::partsOf, any -> false).stream()
                        .flatMap(part -> part instanceof Plain plain ? Stream.of(plain.number()) : Stream.empty())
                        .filter(this::couldBeZero)
                        .toList();
        IntFunction<InputException> refusal = j ->
                refusal(Objects.requireNonNull(low.get(j)), "0", "there the constraint holds whatever else is chosen");
        for (int j : variables) {
            boolean holdsAbove = !equality && leastExponent(sides.small(), j) > leastExponent(sides.large(), j);
            if (sides.large().isEmpty() || (vanishes(sides, other -> other == j) && !holdsAbove && couldWin(j))) {
                throw refusal.apply(j);
            }
        }
        return variables.stream().findFirst().map(j -> () -> refusal.apply(j));
    }

    private static List<Object> partsOf(Object part) {
        return part instanceof Term term
                ? term.powers().stream().<Object>map(Power::symbol).toList()
                : part instanceof Compound compound
                        ? compound.parts.stream().<Object>flatMap(List::stream).toList()
                        : List.of();
    }

    private static boolean vanishes(Inequality sides, IntPredicate zero) {
        Map<Compound, Boolean> known = new HashMap<>();
        return sides.terms().allMatch(term -> vanishes(term, zero, known));
    }

    private static boolean vanishes(Term term, IntPredicate zero, Map<Compound, Boolean> known) {
        return term.powers().stream()
                .anyMatch(power -> power.exponent().value() > 0
                        && (power.symbol() instanceof Compound compound
                                ? vanishes(compound, zero, known)
                                : zero.test(power.symbol().number())));
    }

    private static boolean vanishes(Compound compound, IntPredicate zero, Map<Compound, Boolean> known) {
        Boolean vanishes = known.get(compound);
        if (vanishes == null) {
            Predicate<List<Term>> isZero = part -> part.stream().allMatch(term -> vanishes(term, zero, known));
            vanishes = switch (compound.kind) {
                case MIN -> compound.parts.stream().anyMatch(isZero);
                case MAX, SUM, BLEND, EXP_LESS_ONE -> compound.parts.stream().allMatch(isZero);
                default -> false;
            };
            known.put(compound, vanishes);
        }
        return vanishes;
    }

    private boolean couldBeZero(int variable) {
        return low.containsKey(variable)
                && couldBeZero.computeIfAbsent(variable, j -> exclusions().couldBe(j, Interval.ZERO));
    }

    /** Without signomials, an aim that is maximized is positive at any design of the program. */
    private boolean couldWin(int variable) {
        return !model.maximize()
                || algebra.signomials
                || exclusions()
                                .with(variable, Interval.ZERO)
                                .of(model.items().get(0).formula(), List.of())
                                .most()
                        > 0;
    }

    private Exclusions exclusions() {
        if (exclusions == null) {
            algebra.tape.freeze();
            exclusions = new Exclusions(model, low.keySet(), expander::valueOf);
        }
        return exclusions;
    }

    /** The order to which a sum vanishes with a variable. It is NaN for one with compounds. */
    private static double leastExponent(List<Term> sum, int variable) {
        return sum.stream()
                .mapToDouble(term -> !term.isPowerLaw()
                        ? Double.NaN
                        : term.powers().stream()
                                .filter(power -> power.symbol().number() == variable)
                                .mapToDouble(power -> power.exponent().value())
                                .sum())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    Map<Integer, WrittenModel.Requirement> allowingZero() {
        return low;
    }

    /** Refuses a limit if the cost, which falls for ever along a direction, would be nothing at all where variables reach zero. */
    static Optional<Fault> reachedBy(
            List<Double> direction, Program program, Map<Integer, WrittenModel.Requirement> allowingZero) {
        List<Optional<WrittenModel.Requirement>> limits = IntStream.range(0, program.costTermCount())
                .mapToObj(i -> IntStream.range(program.firstPower(i), program.firstPower(i + 1))
                        .filter(p -> program.exponent(p) > 0 && direction.get(program.variable(p)) < 0)
                        .mapToObj(p -> allowingZero.get(program.variable(p)))
                        .filter(Objects::nonNull)
                        .findFirst())
                .toList();
        return limits.get(0)
                .filter(any -> limits.stream().allMatch(Optional::isPresent))
                .map(limit -> refusal(limit, "0", "there the cost is nothing, so a constraint may be missing")
                        .faults()
                        .get(0));
    }

    private static InputException refusal(WrittenModel.Requirement limit, String value, String why) {
        String name = variableOf(limit).name();
        return limit.place()
                .fault("this limit lets '" + name + "' be " + value
                        + ", and the answer could depend on that, but Posy tries only values above zero: " + why
                        + "; give '" + name
                        + "' a positive lower limit, or write it as a positive variable less a number");
    }
}
