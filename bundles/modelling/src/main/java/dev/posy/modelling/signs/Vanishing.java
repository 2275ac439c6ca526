package dev.posy.modelling.signs;

import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds which of the variables that may be zero are so at an optimum. A small side that is surely positive makes the large side positive,
 * and that is followed to its end. In a geometric program nothing then gains from the variables that are left, so they are all zero.
 */
public final class Vanishing {
    /** small ≤ large, with positive coefficients. A cost is the small side of one that has {@code anyLarge}. */
    private record Statement(int requirement, Formula when, List<Term> small, List<Term> large, boolean anyLarge) {}

    private final WrittenModel model;
    private final Set<Integer> zero;
    private final List<Statement> statements = new ArrayList<>();
    private final Map<Integer, List<Statement>> uses = new HashMap<>();
    private final Deque<Statement> waiting = new ArrayDeque<>();
    private final List<Statement> aims = new ArrayList<>();

    /** The requirements that could hold as 0 ≤ 0, were the aim not taken to be positive. */
    public final Set<Integer> narrowed = new TreeSet<>();

    public Vanishing(WrittenModel model, Set<Integer> mayBeZero) {
        this.model = model;
        zero = new TreeSet<>(mayBeZero);
    }

    public void require(int requirement, Inequality sides) {
        WrittenModel.Requirement written = model.requirements().get(requirement);
        add(new Statement(requirement, written.when(), sides.small(), sides.large(), false));
        if (written.isEquality()) {
            add(new Statement(requirement, written.when(), sides.large(), sides.small(), false));
        }
    }

    /** Its gains are the large side. */
    public void cost(Formula when, Inequality sides) {
        add(new Statement(-1, when, sides.small(), sides.large(), true));
    }

    /** One that is made large, among the designs at which it is positive. */
    public void aim(Inequality sides) {
        aims.add(new Statement(
                -1,
                Formula.always(),
                Stream.concat(Stream.of(Term.ONE), sides.small().stream()).toList(),
                sides.large(),
                false));
    }

    private void add(Statement statement) {
        Set<Integer> own = zero.isEmpty()
                ? Set.of()
                : Stream.concat(statement.small.stream(), statement.large.stream())
                        .flatMap(Term::symbols)
                        .filter(this::isZero)
                        .map(Term.Symbol::number)
                        .collect(Collectors.toSet());
        if (!own.isEmpty()) {
            statements.add(statement);
            waiting.add(statement);
            own.forEach(
                    j -> uses.computeIfAbsent(j, unused -> new ArrayList<>(2)).add(statement));
        }
    }

    /** Empty if the model could gain from one that need not be positive. */
    public Optional<Set<Integer>> zeros() {
        follow();
        if (!aims.isEmpty()) {
            statements.stream()
                    .filter(statement -> !statement.small.isEmpty()
                            && statement.small.stream().allMatch(this::vanishes)
                            && statement.large.stream().allMatch(this::vanishes))
                    .forEach(statement -> narrowed.add(statement.requirement));
            aims.forEach(this::add);
            follow();
        }
        return Optional.of(zero).filter(any -> statements.stream().allMatch(this::isHarmless));
    }

    private void follow() {
        Set<Statement> done = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!waiting.isEmpty()) {
            Statement next = waiting.remove();
            if (done.contains(next)) {
                continue;
            }
            Stream.concat(next.small.stream(), next.large.stream()).forEach(term -> force(term, -1, next.when));
            if (!next.anyLarge
                    && next.small.stream().anyMatch(this::isPositive)
                    && next.small.stream().noneMatch(Term::mayBeNegative)) {
                done.add(next);
                force(next.large, next.when);
            }
        }
    }

    private void force(List<Term> sum, Formula when) {
        List<Term> gains =
                sum.stream().filter(term -> term.coefficient().value() > 0).toList();
        if (gains.size() == 1
                && sum.stream().flatMap(term -> term.powers().stream()).noneMatch(Power::mayBeNegative)) {
            force(gains.get(0), 1, when);
        }
    }

    /** Keeps the factors of a term from zero, or with the sign −1 its divisors. */
    private void force(Term term, int sign, Formula when) {
        for (Power power : term.powers()) {
            if (sign * power.exponent().value() <= 0 || (sign < 0 && term.isSwitched())) {
                continue;
            }
            if (isZero(power.symbol()) && model.applies(when, power.symbol().number())) {
                zero.remove(power.symbol().number());
                waiting.addAll(uses.getOrDefault(power.symbol().number(), List.of()));
            } else if (power.symbol() instanceof Compound compound
                    && (compound.kind == Compound.Kind.LOG
                            || (!power.mayBeNegative()
                                    && (compound.kind == Compound.Kind.MIN || compound.kind == Compound.Kind.SUM)))) {
                compound.parts.forEach(part -> force(part, when));
            }
        }
    }

    private boolean isZero(Term.Symbol symbol) {
        return symbol instanceof Term.Plain && zero.contains(symbol.number());
    }

    private boolean isPositive(Term term) {
        return term.isPositive()
                && term.powers().stream()
                        .allMatch(power -> power.exponent().value() <= 0 || isPositive(power.symbol()));
    }

    private boolean isPositive(Term.Symbol symbol) {
        if (!(symbol instanceof Compound compound)) {
            return !isZero(symbol) && !(symbol instanceof Term.Column column && column.canVanish);
        }
        Predicate<List<Term>> positive = part ->
                part.stream().anyMatch(this::isPositive) && part.stream().noneMatch(Term::mayBeNegative);
        return compound.kind == Compound.Kind.EXP
                || compound.kind == Compound.Kind.OUTSIDE
                || compound.symbols().stream().allMatch(inner -> inner instanceof Compound || isPositive(inner))
                || (compound.kind == Compound.Kind.MIN
                        ? compound.parts.stream().allMatch(positive)
                        : compound.kind != Compound.Kind.LOG
                                && compound.parts.stream().anyMatch(positive));
    }

    private boolean vanishes(Term term) {
        return term.powers().stream().anyMatch(power -> power.exponent().value() > 0 && isZero(power.symbol()));
    }

    private boolean isHarmless(Statement statement) {
        boolean nothing = statement.small.stream().allMatch(this::vanishes)
                && statement.large.stream().noneMatch(Term::mayBeNegative);
        return (nothing && !statement.anyLarge)
                || (statement.small.stream().allMatch(term -> rises(term, 1))
                        && statement.large.stream().allMatch(term -> rises(term, -1)));
    }

    /** Whether a term does not fall as the variables that are left rise; or with the sign −1, does not rise. */
    private boolean rises(Term term, double sign) {
        return term.symbols().noneMatch(this::isZero)
                || term.powers().stream().allMatch(power -> {
                    double way = sign
                            * Math.signum(term.coefficient().value())
                            * power.exponent().value();
                    if (!(power.symbol() instanceof Compound compound)) {
                        return !isZero(power.symbol()) || way > 0;
                    }
                    boolean monotone = compound.kind != Compound.Kind.OUTSIDE
                            && (!power.mayBeNegative() || (term.powers().size() == 1 && power.isOdd()));
                    return (monotone
                                    || (!power.mayBeNegative()
                                            && compound.symbols().stream().noneMatch(this::isZero)))
                            && compound.parts.stream()
                                    .flatMap(List::stream)
                                    .allMatch(part -> rises(part, Math.signum(way)));
                });
    }
}
