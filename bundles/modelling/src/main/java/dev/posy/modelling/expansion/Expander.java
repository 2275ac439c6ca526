package dev.posy.modelling.expansion;

import dev.posy.api.InputException;
import dev.posy.api.Variable;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Algebra;
import dev.posy.modelling.algebra.Compound;
import dev.posy.modelling.algebra.Inequality;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Tape.Operation;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Plain;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.ambiguity.Doubts;
import dev.posy.modelling.bridge.Domains;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Undefined;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Multiplies formulas out to sums of terms, with the arithmetic of their parameters on the tape. */
public final class Expander {
    /** A long sum that would be copied to more terms than this is given one helper instead. */
    private static final long WORTH_COPYING = 20_000;

    private static final int LONG_SUM = 16;
    private static final Scalar PER_DECADE = Scalar.of(1 / Math.log(10));

    /** How far a translation may be from the model, since it only tries its form. */
    public enum Leeway {
        NONE,
        /** Variables that may be zero count as positive. */
        ZEROS,
        /** A formula of one choice is 1, or nothing if it is added, and every condition holds. */
        CHOICES
    }

    /** A chain of definitions is too deep to follow by recursion, so its links wait, and are taken up again from the innermost. */
    private static final class Postponed extends RuntimeException {
        Postponed() {
            super(null, null, false, false);
        }
    }

    /** Proves what it can of a formula's range, from the formula and from its terms. */
    interface Prover {
        Interval rangeOf(Formula formula, List<Formula> columns, List<Term> terms);
    }

    public final Tabulation tabulation;
    public final Tables tables;
    private final Input input;
    private final Algebra algebra;
    private final Tape tape;
    private final Domains domains;
    private final Prover prover;
    private final Functions functions;
    private final Power[] symbols;

    // By number.
    private final List<@Nullable List<Term>> known;
    private final @Nullable Scalar[] settings;
    private final Map<Formula.Shared, InputException> failed = new HashMap<>();

    /** What is being worked out, the innermost first. */
    private final Deque<Formula.Shared> waiting = new ArrayDeque<>();

    private int nesting;

    /** The symbol of each variable gets that variable's index as its number. */
    public Expander(Input input, List<Variable> variables, Algebra algebra, Domains domains, Prover prover) {
        this.input = input;
        this.algebra = algebra;
        this.domains = domains;
        this.prover = prover;
        functions = new Functions(algebra, domains);
        tape = algebra.tape;
        symbols = new Power[variables.size()];
        Arrays.setAll(
                symbols,
                j -> new Power(
                        new Plain(
                                algebra.nextSymbol(),
                                variables.get(j),
                                input.model().variables().get(j).subsystem()),
                        Scalar.ONE));
        known = new ArrayList<>(Collections.nCopies(input.model().shared().size(), null));
        settings = new Scalar[known.size()];
        tabulation = new Tabulation(
                input.model(), tape, (constant, columns) -> number(constant, columns, Place.named(input.draft().name)));
        tables = new Tables(input.model(), tabulation, algebra);
    }

    /** One for formulas with no variables. */
    public static Expander ofConstants(Input input, Algebra algebra) {
        return new Expander(
                input,
                List.of(),
                algebra,
                new Domains(algebra, new Doubts()),
                (formula, columns, terms) -> Interval.ALL);
    }

    public List<Term> terms(Formula formula) {
        return terms(formula, List.of());
    }

    /** The same for a part of a sum. */
    public List<Term> addend(Formula formula) {
        return addend(formula, List.of());
    }

    private List<Term> addend(Formula formula, List<Formula> columns) {
        return input.leeway() == Leeway.CHOICES && tabulation.tableOf(formula, columns) != Tabulation.NONE
                ? List.of()
                : terms(formula, columns);
    }

    /** The product of switches that a condition is. Empty if it never holds. */
    public Optional<Term> condition(Formula when) {
        return when.isConstant() || input.leeway() == Leeway.CHOICES
                ? Optional.of(Term.ONE)
                : terms(when).stream().findFirst();
    }

    public Inequality sides(WrittenModel.Requirement requirement) {
        return new Inequality(terms(requirement.small()), terms(requirement.large()));
    }

    /** A parameter's value, in its own unit. */
    public Scalar setting(Formula.Parameter parameter) {
        Scalar setting = settings[parameter.number];
        if (setting == null) {
            Double override = input.overrides().get(parameter.name);
            setting = override != null
                    ? tape.input(override)
                    : parameter.written instanceof Formula.Literal literal
                            ? tape.input(literal.value())
                            : tape.copy(number(parameter.written, List.of(), parameter.place));
            settings[parameter.number] = setting;
        }
        return setting;
    }

    /** What a formula with no variables comes to, or NaN. */
    public double valueOf(Formula constant) {
        try {
            Scalar number = Algebra.asConstant(terms(constant)).orElse(null);
            return number == null ? Double.NaN : number.value();
        } catch (InputException metWhereItIsUsed) {
            return Double.NaN;
        }
    }

    public List<Term> terms(Formula formula, List<Formula> columns) {
        int table = formula instanceof Formula.Shared || formula instanceof Formula.Hole
                ? Tabulation.NONE
                : tabulation.tableOf(formula, columns);
        if (table != Tabulation.NONE) {
            return input.leeway() == Leeway.CHOICES
                    ? List.of(Term.ONE)
                    : tables.termsOf(table, tabulation.cells(formula, columns, table));
        } else if (formula instanceof Formula.Applied applied) {
            return inRange(apply(applied, columns), applied.place());
        } else if (formula instanceof Formula.Hole hole) {
            return terms(columns.get(hole.column()));
        } else if (formula instanceof Formula.Shared shared) {
            return shared(shared);
        } else if (formula instanceof Formula.Unknown unknown) {
            return input.zeros().contains(unknown.index())
                    ? List.of()
                    : List.of(new Term(Scalar.of(unknown.unit().factor()), List.of(symbols[unknown.index()])));
        } else if (formula instanceof Formula.Row row) {
            return terms(row.body(), row.operands());
        } else if (formula instanceof Formula.Call call) {
            try {
                return terms(call.result(), columns);
            } catch (InputException fault) {
                throw failed.containsValue(fault) ? fault : Undefined.inCall(fault, call.function(), call.place());
            }
        }
        return algebra.constant(Scalar.of(((Formula.Literal) formula).value()));
    }

    private static List<Term> inRange(List<Term> terms, Place place) {
        for (int t = 0; t < terms.size(); t++) {
            if (!Algebra.isInRange(terms.get(t).coefficient().value())
                    || !Double.isFinite(terms.get(t).scale().value())) {
                throw Undefined.outOfRange(place);
            }
        }
        return terms;
    }

    private List<Term> shared(Formula.Shared shared) {
        if (!isSettled(shared)) {
            waiting.push(shared);
            if (nesting > Dependencies.SHALLOW) {
                throw new Postponed();
            }
            do {
                settleInnermost();
            } while (nesting == 0 && !waiting.isEmpty());
        }
        List<Term> terms = known.get(shared.number);
        if (terms == null) {
            throw Objects.requireNonNull(failed.get(shared));
        }
        return terms;
    }

    private boolean isSettled(Formula.Shared shared) {
        return known.get(shared.number) != null || (!failed.isEmpty() && failed.containsKey(shared));
    }

    private void settleInnermost() {
        Formula.Shared shared = waiting.element();
        nesting++;
        try {
            known.set(shared.number, inRange(define(shared), shared.place));
            waiting.pop();
        } catch (InputException fault) {
            failed.put(shared, input.draft().traced(fault, shared.name));
            waiting.pop();
        } catch (Postponed deep) {
            if (nesting > 1) {
                throw deep;
            }
        } finally {
            nesting--;
        }
    }

    private List<Term> define(Formula.Shared shared) {
        if (shared instanceof Formula.Parameter parameter) {
            Measure unit = parameter.unit;
            Scalar number = setting(parameter);
            Scalar absolute = unit.offset() == 0 ? number : tape.apply(Operation.ADD, number, Scalar.of(unit.offset()));
            return algebra.scaled(algebra.constant(absolute), Scalar.of(unit.factor()));
        } else if (shared instanceof Formula.Outside call) {
            return outside(call);
        }
        Formula.Definition definition = (Formula.Definition) shared;
        List<Term> terms = terms(definition.formula);
        boolean worthAHelper = terms.size() > LONG_SUM
                && definition.uses > LONG_SUM
                && (definition.uses - 1L) * terms.size() > WORTH_COPYING
                && Term.signOf(terms).least() > 0;
        return worthAHelper && input.mayShare().test(shared) ? List.of(algebra.whole(terms, shared.place)) : terms;
    }

    /** An argument or a limit, in its input's unit. */
    public Term inputOf(Formula.Outside call, int operand) {
        int position = operand / 3;
        List<Term> terms = algebra.scaled(
                terms(call.operands().get(operand)),
                Scalar.of(1 / call.function.units().get(position).factor()));
        if (terms.size() != 1 || !algebra.isPositive(terms) || !terms.get(0).isPowerLaw()) {
            throw call.place.fault("the input " + call.function.describe(position)
                    + " must be one positive product, with no sum, max, min or function;"
                    + " give it a variable, and tie that to the rest with 'require'");
        }
        return terms.get(0);
    }

    private List<Term> outside(Formula.Outside call) {
        List<List<Term>> parts = IntStream.range(0, call.operands().size())
                .mapToObj(p -> List.of(inputOf(call, p)))
                .toList();
        Compound value = algebra.compound(Compound.Kind.OUTSIDE, parts, call.place);
        value.outside = call;
        return algebra.scaled(
                List.of(Term.of(value)), Scalar.of(call.function.unit().factor()));
    }

    private List<Term> apply(Formula.Applied formula, List<Formula> columns) {
        List<Formula> operands = formula.operands();
        Formula first = operands.get(0);
        Place place = formula.place();
        return switch (formula.operator()) {
            case SUM -> sum(operands, columns, place);
            case PRODUCT -> product(operands, columns, place);
            case NEGATION -> algebra.negated(terms(first, columns));
            case RECIPROCAL -> power(first, columns, Scalar.MINUS_ONE, place);
            case POWER -> power(first, columns, exponent(operands.get(1), columns, place), place);
            case FIXED_POWER -> power(first, columns, fixed(operands.get(1), columns, place), place);
            case MAX -> extreme(Compound.Kind.MAX, formula, columns, Interval::max);
            case MIN -> extreme(Compound.Kind.MIN, formula, columns, Interval::min);
            case BLEND -> blend(operands, columns, place);
            case EXP -> List.of(algebra.exponentials.exp(terms(first, columns), place));
            case LOG -> logarithm(formula, columns);
            case LOG10 -> algebra.scaled(logarithm(formula, columns), PER_DECADE);
            case SIN, COS, TAN, ASIN, ACOS, ATAN, CEIL, FLOOR, ROUND ->
                functions.ofConstant(formula, terms(first, columns));
            case ABS -> functions.size(terms(first, columns), terms -> prover.rangeOf(first, columns, terms), place);
            case LMTD ->
                functions.mean(
                        operands.stream()
                                .map(operand -> terms(operand, columns))
                                .toList(),
                        (k, terms) -> prover.rangeOf(operands.get(k), columns, terms),
                        place);
            case WHEN ->
                condition(first)
                        .map(on -> when(first, on, terms(operands.get(1), columns), place))
                        .orElse(List.of());
        };
    }

    /** Its helpers are defined whatever the condition, so they must ask nothing of the design. */
    private List<Term> when(Formula when, Term condition, List<Term> value, Place place) {
        value.stream().flatMap(Term::symbols).forEach(symbol -> {
            if (symbol instanceof Term.Column column) {
                tables.need(column, when);
            } else if (symbol instanceof Compound compound
                    && !condition.powers().isEmpty()
                    && (compound.kind == Compound.Kind.LOG
                            || compound.kind == Compound.Kind.OUTSIDE
                            || !compound.parts.stream().allMatch(algebra::isPositive))) {
                algebra.giveUp();
            }
        });
        return algebra.product(List.of(List.of(condition), value), place);
    }

    /** A cell may be one, but only formulas can state that. */
    private Scalar exponent(Formula exponent, List<Formula> columns, Place place) {
        if (exponent.isConstant()) {
            return number(exponent, columns, place);
        } else if (tabulation.tableOf(exponent, columns) == Tabulation.NONE) {
            throw Undefined.variableExponent(exponent instanceof Formula.Applied written ? written.place() : place);
        }
        algebra.giveUp();
        return Scalar.ONE;
    }

    public Scalar number(Formula constant, List<Formula> columns, Place place) {
        return Algebra.asConstant(terms(constant, columns)).orElseThrow(() -> Undefined.outOfRange(place));
    }

    private Scalar fixed(Formula constant, List<Formula> columns, Place place) {
        Scalar number = number(constant, columns, place);
        tape.fixed(number);
        return number;
    }

    private List<Term> sum(List<Formula> addends, List<Formula> columns, Place place) {
        List<Term> terms = new ArrayList<>(addends.size());
        for (int a = 0; a < addends.size() && terms.size() <= Algebra.MOST_TERMS; a++) {
            terms.addAll(addend(addends.get(a), columns));
        }
        return algebra.exponentials.withOnesTakenOff(algebra.merged(terms, place), place);
    }

    /** A constant factor of zero takes its whole term away, with any conditions that the other factors would bring. */
    private List<Term> product(List<Formula> operands, List<Formula> columns, Place place) {
        List<List<Term>> factors = new ArrayList<>(operands.size());
        boolean zero = false;
        for (int f = 0; f < operands.size(); f++) {
            if (operands.get(f).isConstant()) {
                factors.add(terms(operands.get(f), columns));
                zero |= factors.get(factors.size() - 1).isEmpty();
            }
        }
        for (int f = 0; f < operands.size() && !zero; f++) {
            if (!operands.get(f).isConstant()) {
                factors.add(terms(operands.get(f), columns));
            }
        }
        return zero ? List.of() : algebra.product(factors, place);
    }

    private List<Term> power(Formula base, List<Formula> columns, Scalar exponent, Place place) {
        List<Term> terms = terms(base, columns);
        return domains.power(terms, exponent, () -> prover.rangeOf(base, columns, terms), place);
    }

    private List<Term> extreme(
            Compound.Kind kind, Formula.Applied formula, List<Formula> columns, BinaryOperator<Interval> pick) {
        List<Formula> rivals = formula.operands();
        List<List<Term>> parts =
                rivals.stream().map(rival -> terms(rival, columns)).toList();
        Supplier<Interval> proof = () -> IntStream.range(0, parts.size())
                .mapToObj(p -> prover.rangeOf(rivals.get(p), columns, parts.get(p)))
                .reduce(pick)
                .orElseThrow();
        return algebra.extreme(kind, parts, proof, formula.place());
    }

    private List<Term> blend(List<Formula> operands, List<Formula> columns, Place place) {
        int count = operands.size() / 2;
        List<List<Term>> parts =
                operands.stream().limit(count).map(part -> terms(part, columns)).toList();
        if (parts.stream().anyMatch(part -> part.isEmpty() || Term.signOf(part).least() < 0)) {
            throw Undefined.blend(place);
        }
        Compound blend = algebra.compound(Compound.Kind.BLEND, parts, place);
        blend.sharpness = operands.stream()
                .skip(count)
                .mapToDouble(power -> fixed(power, columns, place).value())
                .toArray();
        return count == 1 ? parts.get(0) : List.of(Term.of(blend));
    }

    private List<Term> logarithm(Formula.Applied formula, List<Formula> columns) {
        Formula argument = formula.operands().get(0);
        List<Term> terms = terms(argument, columns);
        Scalar number = Algebra.asConstant(terms).orElse(null);
        if (number == null) {
            domains.logarithmOf(terms, formula.place());
            return List.of(Term.of(algebra.compound(
                    Compound.Kind.LOG,
                    List.of(terms),
                    () -> prover.rangeOf(argument, columns, terms).log(),
                    formula.place())));
        } else if (tape.sign(number) <= 0) {
            throw Undefined.logarithm(formula, number.value());
        }
        return algebra.constant(tape.apply(Operation.LOG, number, Scalar.ONE));
    }
}
