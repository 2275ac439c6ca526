package dev.posy.modelling.translation;

import dev.posy.api.InputException;
import dev.posy.api.factorable.Operation.Kind;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Step;
import dev.posy.modelling.expansion.Expander;
import dev.posy.modelling.expansion.Input;
import dev.posy.modelling.expansion.Misuse;
import dev.posy.modelling.expansion.Tabulation;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import dev.posy.modelling.written.Operator;
import dev.posy.modelling.written.Undefined;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes formulas apart into steps, as they were written: no sum is multiplied out. Every step must have a value, so where a formula stands
 * under a condition, an argument that could lack one is replaced by 1 while that does not hold.
 */
final class Factoriser {
    /** What a formula asks of the program beyond its steps. The guard is the condition under which it stands, as a sum that is 1 or 0. */
    interface Host {
        /** A new positive variable. */
        Step helper(String kind);

        void require(List<Term> atMostZero, boolean equality, List<Term> guard, Place place);

        /** The value of an outside function at some arguments, each in its input's unit. */
        Step call(Formula.Outside call, List<List<Term>> arguments, List<Term> guard);
    }

    private record Use(Formula.Shared shared, List<Term> guard) {}

    static final List<Term> ALWAYS = List.of(Term.ONE);

    /** A longer sum that a let stands for is one step, and is not copied to each use. */
    private static final int LONG_SUM = 8;

    private final Input input;
    private final Expander constants;
    private final Algebra algebra;
    private final Steps steps;
    private final List<Step> variables;
    private final Host host;

    /** What does not rest on the condition under which it was first met, and what does. */
    private final Map<Formula.Shared, List<Term>> known = new HashMap<>();

    private final Map<Use, List<Term>> knownUnder = new HashMap<>();
    private List<Term> guard = ALWAYS;
    private int guardUses;
    private int nesting;

    Factoriser(Input input, Expander constants, Algebra algebra, Steps steps, List<Step> variables, Host host) {
        this.input = input;
        this.constants = constants;
        this.algebra = algebra;
        this.steps = steps;
        this.variables = variables;
        this.host = host;
    }

    /** A formula that need have a value only where a condition holds. */
    List<Term> terms(Formula formula, List<Term> condition) {
        return under(condition, formula, List.of());
    }

    private List<Term> under(List<Term> condition, Formula formula, List<Formula> columns) {
        List<Term> outer = guard;
        guard = condition;
        try {
            return own(formula, columns);
        } finally {
            guard = outer;
        }
    }

    private List<Term> own(Formula formula, List<Formula> columns) {
        int table = constants.tabulation.tableOf(formula, columns);
        if (formula.isConstant()) {
            return constants.terms(formula, columns);
        } else if (table != Tabulation.NONE) {
            return tabulated(table, constants.tabulation.cells(formula, columns, table));
        } else if (formula instanceof Formula.Applied applied) {
            return apply(applied, columns);
        } else if (formula instanceof Formula.Hole hole) {
            return own(columns.get(hole.column()), List.of());
        } else if (formula instanceof Formula.Shared shared) {
            return shared(shared);
        } else if (formula instanceof Formula.Row row) {
            return own(row.body(), row.operands());
        } else if (formula instanceof Formula.Call call) {
            return own(call.result(), columns);
        }
        Formula.Unknown unknown = (Formula.Unknown) formula;
        return algebra.scaled(
                alone(variables.get(unknown.index())), Scalar.of(unknown.unit().factor()));
    }

    private static List<Term> alone(Step step) {
        return List.of(Term.of(step));
    }

    /** An option for which it has no value is ruled out, and meanwhile takes the value of another. */
    private List<Term> tabulated(int table, List<Optional<Scalar>> cells) {
        if (cells.contains(Optional.<Scalar>empty())) {
            guardUses++;
            host.require(
                    of(
                            table,
                            cells.stream()
                                    .map(cell -> cell.isEmpty() ? Scalar.ONE : Scalar.ZERO)
                                    .toList()),
                    false,
                    guard,
                    input.model().variables().get(table).place());
        }
        Scalar other = cells.stream().flatMap(Optional::stream).findFirst().orElse(Scalar.ONE);
        return of(table, cells.stream().map(cell -> cell.orElse(other)).toList());
    }

    /** A formula of a switch is linear in it. */
    private List<Term> of(int table, List<Scalar> cells) {
        Menu menu = input.model().domainOf(table).menu().orElseThrow();
        Place place = input.model().variables().get(table).place();
        if (cells.stream().allMatch(cells.get(0)::equals)) {
            return algebra.constant(cells.get(0));
        } else if (menu.isSwitch()) {
            List<Term> off = algebra.constant(cells.get(0));
            return algebra.sum(
                    off,
                    product(
                            alone(variables.get(table)),
                            algebra.sum(algebra.constant(cells.get(1)), algebra.negated(off), place),
                            place),
                    place);
        }
        List<Scalar> all = new ArrayList<>(Collections.nCopies(menu.options.size(), cells.get(0)));
        double[] rows = constants.tabulation.optionsOf(table);
        IntStream.range(0, rows.length).forEach(r -> all.set((int) rows[r] - 1, cells.get(r)));
        return alone(steps.cell(variables.get(table), all));
    }

    private List<Term> shared(Formula.Shared shared) {
        List<Term> terms = known.get(shared);
        if (terms != null) {
            return terms;
        } else if (nesting == Dependencies.SHALLOW) {
            // A chain of definitions is too deep to follow by recursion, so its links are taken from the innermost.
            nesting++;
            Dependencies.<Formula>beneath(
                            shared,
                            part -> part instanceof Formula.Applied when && when.operator() == Operator.WHEN
                                    ? List.of()
                                    : part.operands(),
                            this::isSettled)
                    .stream()
                    .filter(Formula.Shared.class::isInstance)
                    .forEach(link -> own(link, List.of()));
            nesting--;
        }
        Use use = new Use(shared, guard);
        int before = guardUses;
        terms = knownUnder.get(use);
        guardUses += terms == null ? 0 : 1;
        nesting++;
        try {
            terms = terms == null ? define(shared) : terms;
        } catch (InputException fault) {
            throw input.draft().traced(fault, shared.name);
        } finally {
            nesting--;
        }
        if (guardUses == before) {
            known.put(shared, terms);
        } else {
            knownUnder.put(use, terms);
        }
        return terms;
    }

    private boolean isSettled(Formula formula) {
        return formula.isConstant()
                || (formula instanceof Formula.Shared shared
                        && (known.containsKey(shared) || knownUnder.containsKey(new Use(shared, guard))));
    }

    private List<Term> define(Formula.Shared shared) {
        if (shared instanceof Formula.Outside call) {
            guardUses++;
            List<List<Term>> arguments = IntStream.range(
                            0, call.function.inputs().size())
                    .mapToObj(j -> algebra.scaled(
                            own(call.operands().get(3 * j), List.of()),
                            Scalar.of(1 / call.function.units().get(j).factor())))
                    .toList();
            return algebra.scaled(
                    alone(host.call(call, arguments, guard)),
                    Scalar.of(call.function.unit().factor()));
        }
        Formula.Definition definition = (Formula.Definition) shared;
        List<Term> terms = own(definition.formula, List.of());
        return terms.size() > LONG_SUM && definition.uses > 1 ? alone(steps.of(terms, shared.place)) : terms;
    }

    private List<Term> apply(Formula.Applied formula, List<Formula> columns) {
        List<Formula> operands = formula.operands();
        Place place = formula.place();
        Stream<List<Term>> parts = operands.stream().map(operand -> own(operand, columns));
        Supplier<List<Term>> first = () -> own(operands.get(0), columns);
        return switch (formula.operator()) {
            case SUM -> algebra.merged(parts.flatMap(List::stream).toList(), place);
            case PRODUCT ->
                operands.stream()
                                .anyMatch(factor -> factor.isConstant()
                                        && own(factor, columns).isEmpty())
                        ? List.of()
                        : parts.reduce((one, other) -> product(one, other, place))
                                .orElseThrow();
            case NEGATION -> algebra.negated(first.get());
            case RECIPROCAL -> power(first.get(), Scalar.MINUS_ONE, place);
            case POWER, FIXED_POWER -> power(first.get(), operands.get(1), columns, place);
            case MAX -> parts.reduce((one, other) -> larger(one, other, place)).orElseThrow();
            case MIN ->
                algebra.negated(parts.map(algebra::negated)
                        .reduce((one, other) -> larger(one, other, place))
                        .orElseThrow());
            case BLEND -> blend(parts.toList(), place);
            case EXP -> exp(first.get(), place);
            case LOG -> log(first.get(), place);
            case LOG10 -> algebra.scaled(log(first.get(), place), Scalar.of(1 / Math.log(10)));
            case ABS -> size(first.get(), place);
            case LMTD ->
                mean(parts.map(part -> steps.of(inDomain(part, true, place), place))
                        .toList());
            case WHEN -> when(first.get(), operands.get(1), columns, place);
            default -> throw Misuse.ofConstants(place);
        };
    }

    private List<Term> when(List<Term> condition, Formula value, List<Formula> columns, Place place) {
        return condition.isEmpty()
                ? condition
                : product(condition, under(product(guard, condition, place), value, columns), place);
    }

    List<Term> product(List<Term> one, List<Term> other, Place place) {
        if (Algebra.asConstant(one).isPresent() || Algebra.asConstant(other).isPresent()) {
            return algebra.product(List.of(one, other), place);
        }
        return List.of(algebra.times(single(one, place), single(other, place)));
    }

    private Term single(List<Term> sum, Place place) {
        return sum.size() == 1 ? sum.get(0) : Term.of(steps.of(sum, place));
    }

    /** The argument of a function that needs it to be positive, or else not negative. */
    private List<Term> inDomain(List<Term> argument, boolean positive, Place place) {
        double least = Steps.signOf(argument).least();
        if (least > 0 || (least == 0 && !positive)) {
            return argument;
        }
        guardUses++;
        return guard.equals(ALWAYS)
                ? argument
                : algebra.sum(
                        algebra.sum(ALWAYS, algebra.negated(guard), place), product(guard, argument, place), place);
    }

    private List<Term> power(List<Term> base, Formula exponent, List<Formula> columns, Place place) {
        if (exponent.isConstant()) {
            return power(base, constants.number(exponent, columns, place), place);
        } else if (constants.tabulation.tableOf(exponent, columns) == Tabulation.NONE) {
            throw Undefined.variableExponent(((Formula.Applied) exponent).place());
        }
        return exp(product(own(exponent, columns), log(base, place), place), place);
    }

    /** A power goes to each factor, where that neither loses nor gains a value. */
    private List<Term> power(List<Term> given, Scalar exponent, Place place) {
        boolean whole = exponent.isWhole() && exponent.value() > 0;
        List<Term> base = whole || exponent.value() == 0 ? given : inDomain(given, exponent.value() < 0, place);
        if (exponent.value() == 0 || Algebra.asConstant(base).isPresent()) {
            return exponent.value() == 0
                    ? ALWAYS
                    : base.isEmpty() && exponent.value() < 0
                            ? undefined(place)
                            : algebra.power(base, exponent, () -> Interval.ALL, place);
        }
        Term term = single(base, place);
        boolean plain = whole
                || (term.coefficient().value() > 0
                        && term.powers().stream()
                                .allMatch(power -> power.symbol().range().least()
                                        >= (exponent.value() < 0 ? Double.MIN_VALUE : 0)));
        Term power = plain ? algebra.power(term, exponent) : term;
        return plain
                        && !power.isScaled()
                        && Math.abs(Math.log(Math.abs(power.coefficient().value()))) < 200
                ? List.of(power)
                : alone(steps.power(steps.of(base, place), exponent));
    }

    /** What a choice that is fixed has made zero is still no fault of the model's, and only leaves no design. */
    private List<Term> undefined(Place place) {
        host.require(ALWAYS, false, guard, place);
        return ALWAYS;
    }

    private List<Term> exp(List<Term> argument, Place place) {
        return alone(steps.of(Kind.EXP, List.of(steps.of(argument, place)), List.of(), Interval.POSITIVE));
    }

    private List<Term> log(List<Term> argument, Place place) {
        return alone(
                steps.of(Kind.LOG, List.of(steps.of(inDomain(argument, true, place), place)), List.of(), Interval.ALL));
    }

    private List<Term> size(List<Term> sum, Place place) {
        Interval sign = Steps.signOf(sum);
        if (sign.least() >= 0 || sign.most() <= 0) {
            return sign.least() >= 0 ? sum : algebra.negated(sum);
        }
        Scalar factor = sum.size() == 1 ? sum.get(0).coefficient() : Scalar.ONE;
        Step inner = steps.of(
                sum.size() == 1 ? List.of(new Term(Scalar.ONE, sum.get(0).powers())) : sum, place);
        List<Term> scaled = algebra.scaled(
                alone(steps.of(Kind.EVEN_POWER, List.of(inner), List.of(Scalar.ONE), Interval.NOT_NEGATIVE)), factor);
        return factor.value() > 0 ? scaled : algebra.negated(scaled);
    }

    private List<Term> larger(List<Term> one, List<Term> other, Place place) {
        List<Term> lead = algebra.sum(one, algebra.negated(other), place);
        if (Steps.signOf(lead).least() >= 0 || Steps.signOf(lead).most() <= 0) {
            return Steps.signOf(lead).least() >= 0 ? one : other;
        }
        List<Step> operands = List.of(steps.of(one, place), steps.of(other, place), steps.sum(lead, true, place));
        return alone(steps.of(Kind.MAX, operands, List.of(), Steps.signOf(one).max(Steps.signOf(other))));
    }

    private List<Term> mean(List<Step> pair) {
        return alone(
                pair.get(0).equals(pair.get(1))
                        ? steps.power(steps.power(pair.get(0), Scalar.MINUS_ONE), Scalar.MINUS_ONE)
                        : steps.of(Kind.LMTD, pair, List.of(), Interval.POSITIVE));
    }

    /** The w with Σ (term/w)^sharpness = 1. */
    private List<Term> blend(List<List<Term>> operands, Place place) {
        guardUses++;
        Step whole = host.helper("blend");
        int count = operands.size() / 2;
        Term per = algebra.power(Term.of(whole), Scalar.MINUS_ONE);
        List<Term> shares = IntStream.range(0, count)
                .mapToObj(k -> power(
                        product(operands.get(k), List.of(per), place),
                        Algebra.asConstant(operands.get(count + k)).orElseThrow(),
                        place))
                .flatMap(List::stream)
                .toList();
        host.require(algebra.sum(shares, algebra.negated(ALWAYS), place), true, guard, place);
        return alone(whole);
    }
}
