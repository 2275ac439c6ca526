package dev.posy.modelling.translation;

import dev.posy.api.factorable.Allowed;
import dev.posy.api.factorable.Operation;
import dev.posy.api.factorable.Operation.Kind;
import dev.posy.modelling.Place;
import dev.posy.modelling.algebra.Interval;
import dev.posy.modelling.algebra.Scalar;
import dev.posy.modelling.algebra.Tape;
import dev.posy.modelling.algebra.Term;
import dev.posy.modelling.algebra.Term.Power;
import dev.posy.modelling.algebra.Term.Step;
import dev.posy.modelling.written.Undefined;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps of a factorable program so far. Each is made once, and knows what its form shows of its sign. */
final class Steps {
    private record Key(Kind kind, List<Integer> operands, List<Scalar> numbers) {}

    final List<Operation> operations = new ArrayList<>();
    final List<List<Scalar>> numbers = new ArrayList<>();
    final List<Step> symbols = new ArrayList<>();
    private final Map<Key, Step> known = new HashMap<>();
    private final Set<Step> switches = new HashSet<>();
    private final Tape tape;

    Steps(Tape tape) {
        this.tape = tape;
    }

    Step variable(Allowed allowed) {
        Step variable = add(Kind.VARIABLE, List.of(), List.of(), signOf(allowed.least()));
        if (allowed.isDiscrete() && allowed.list().length == 2 && allowed.least() == 0 && allowed.most() == 1) {
            switches.add(variable);
        }
        return variable;
    }

    private static Interval signOf(double least) {
        return least > 0 ? Interval.POSITIVE : least == 0 ? Interval.NOT_NEGATIVE : Interval.ALL;
    }

    static Interval signOf(List<Term> sum) {
        return sum.stream().map(Steps::signOf).reduce(Interval.ZERO, Interval::plus);
    }

    static Interval signOf(Term term) {
        return term.powers().stream()
                .map(power -> power.symbol().range().pow(power.exponent().value()))
                .reduce(
                        term.coefficient().value() > 0 ? Interval.POSITIVE : Interval.POSITIVE.negated(),
                        Interval::times);
    }

    Step of(Kind kind, List<Step> operands, List<Scalar> own, Interval range) {
        Key key = new Key(kind, operands.stream().map(Step::number).toList(), own);
        Step step = known.get(key);
        if (step == null) {
            step = add(kind, operands, own, range);
            known.put(key, step);
        }
        return step;
    }

    private Step add(Kind kind, List<Step> operands, List<Scalar> own, Interval range) {
        operations.add(new Operation(
                kind,
                operands.stream().mapToInt(Step::number).toArray(),
                own.stream().mapToDouble(Scalar::value).toArray()));
        numbers.add(own);
        symbols.add(new Step(symbols.size(), signOf(range.least())));
        return symbols.get(symbols.size() - 1);
    }

    Step cell(Step row, List<Scalar> cells) {
        return of(
                Kind.CELL,
                List.of(row),
                cells,
                Interval.of(cells.stream().mapToDouble(Scalar::value).min().orElseThrow()));
    }

    /** The step that a sum is. */
    Step of(List<Term> sum, Place place) {
        return sum.size() == 1
                        && sum.get(0).coefficient().equals(Scalar.ONE)
                        && !sum.get(0).isScaled()
                        && !sum.get(0).powers().isEmpty()
                ? product(sum.get(0).powers())
                : sum(sum, false, place);
    }

    /** One of the kind {@code SUM}, whatever the sum is. A {@code fresh} one is shared with nothing. */
    Step sum(List<Term> sum, boolean fresh, Place place) {
        Map<Step, Scalar> addends = new TreeMap<>(Comparator.comparingInt(Step::number));
        Scalar constant = Scalar.ZERO;
        for (Term term : sum) {
            if (term.isScaled()) {
                throw Undefined.outOfRange(place);
            } else if (term.powers().isEmpty()) {
                constant = tape.apply(Tape.Operation.ADD, constant, term.coefficient());
            } else {
                addends.merge(
                        product(term.powers()),
                        term.coefficient(),
                        (one, other) -> tape.apply(Tape.Operation.ADD, one, other));
            }
        }
        addends.values().removeIf(coefficient -> coefficient.value() == 0);
        List<Scalar> own =
                Stream.concat(addends.values().stream(), Stream.of(constant)).toList();
        List<Step> operands = List.copyOf(addends.keySet());
        return fresh ? add(Kind.SUM, operands, own, signOf(sum)) : of(Kind.SUM, operands, own, signOf(sum));
    }

    /** The cells of one row make one factor, and x |x|ᵉ another. What is discrete comes last, since a product is exact once a factor is fixed. */
    private Step product(List<Power> powers) {
        Map<Integer, Power> sizes = new HashMap<>();
        powers.stream()
                .filter(power -> is(power, Kind.EVEN_POWER) && exponentOf(power).value() > 0)
                .forEach(power -> sizes.put(operandOf(power), power));
        Set<Power> paired = new HashSet<>();
        List<Step> factors = new ArrayList<>();
        for (Power power : powers) {
            Power size = power.exponent().equals(Scalar.ONE)
                    ? sizes.get(power.symbol().number())
                    : null;
            if (size != null) {
                paired.addAll(List.of(power, size));
                factors.add(of(
                        Kind.ODD_POWER,
                        List.of((Step) power.symbol()),
                        List.of(tape.apply(Tape.Operation.ADD, Scalar.ONE, exponentOf(size))),
                        power.symbol().range()));
            }
        }
        Map<Integer, List<Scalar>> rows = new TreeMap<>();
        for (Power power : powers) {
            if (is(power, Kind.CELL)) {
                List<Scalar> cells = numbers.get(power.symbol().number()).stream()
                        .map(cell -> power.exponent().equals(Scalar.ONE)
                                ? cell
                                : tape.apply(Tape.Operation.POWER, cell, power.exponent()))
                        .toList();
                rows.merge(
                        operandOf(power),
                        cells,
                        (one, other) -> IntStream.range(0, one.size())
                                .mapToObj(row -> tape.times(one.get(row), other.get(row)))
                                .toList());
            } else if (!paired.contains(power)) {
                factors.add(power((Step) power.symbol(), power.exponent()));
            }
        }
        factors.sort(Comparator.comparing(switches::contains));
        rows.forEach((row, cells) -> factors.add(cell(symbols.get(row), cells)));
        return factors.stream()
                .reduce((one, other) -> one.equals(other)
                        ? power(one, Scalar.of(2))
                        : of(
                                Kind.PRODUCT,
                                List.of(one, other),
                                List.of(),
                                one.range().times(other.range())))
                .orElseThrow();
    }

    private boolean is(Power power, Kind kind) {
        return operations.get(power.symbol().number()).kind() == kind;
    }

    private int operandOf(Power power) {
        return operations.get(power.symbol().number()).operands()[0];
    }

    /** That of the operand, in a power of a power. */
    private Scalar exponentOf(Power power) {
        return tape.times(numbers.get(power.symbol().number()).get(0), power.exponent());
    }

    Step power(Step base, Scalar exponent) {
        Operation inner = operations.get(base.number());
        if (exponent.equals(Scalar.ONE) || (switches.contains(base) && exponent.value() > 0)) {
            return base;
        } else if (inner.kind() == Kind.EVEN_POWER && inner.numbers()[0] > 0) {
            return of(
                    Kind.EVEN_POWER,
                    List.of(symbols.get(inner.operands()[0])),
                    List.of(tape.times(numbers.get(base.number()).get(0), exponent)),
                    base.range().pow(exponent.value()));
        }
        Kind kind = base.range().least() >= 0 || !exponent.isWhole()
                ? Kind.POWER
                : exponent.value() % 2 == 0 ? Kind.EVEN_POWER : Kind.ODD_POWER;
        return of(kind, List.of(base), List.of(exponent), base.range().pow(exponent.value()));
    }
}
