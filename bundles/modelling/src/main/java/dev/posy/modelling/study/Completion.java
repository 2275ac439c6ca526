package dev.posy.modelling.study;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Quantity;
import dev.posy.api.output.Status;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Faults;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.assessed.Subject;
import dev.posy.modelling.judge.Verdict;
import dev.posy.modelling.restated.Remainder;
import dev.posy.modelling.written.Dependencies;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.WrittenModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets the variables that a design leaves out: for the least cost at which it passes, or else for the least overload. */
final class Completion {
    /** Room for the tolerance of the solve that has found an overload. */
    private static final double ROOM = 1 + 2 * Design.TOLERANCE;

    private final Inquiry inquiry;
    private final Subject subject;
    private final double[] given;

    private final List<Explanation> solves = new ArrayList<>();

    /** {@code given} has each variable's value, or NaN. */
    Completion(Inquiry inquiry, double[] given) {
        this.inquiry = inquiry;
        subject = inquiry.model().subject();
        this.given = withoutTheUnused(given);
    }

    /** What is in a subsystem that is given as not built needs no solve, since any value will do. */
    private double[] withoutTheUnused(double[] design) {
        WrittenModel written = subject.written();
        double[] any = new double[design.length];
        Arrays.setAll(
                any,
                j -> written.domainOf(j).isTabular()
                        ? written.domainOf(j).allowed().least()
                        : 1);
        Point guess = new Point(any, new double[0]).beneath(design);
        Verdict verdict = guess.judgedBy(written, subject.settings());
        double[] filled = design.clone();
        written.domains().forEach((j, domain) -> {
            boolean settled = Stream.concat(
                            Stream.of(domain.when()),
                            Dependencies.beneath(domain.when(), Formula::operands, none -> false).stream())
                    .noneMatch(part -> part instanceof Formula.Unknown choice && Double.isNaN(filled[choice.index()]));
            filled[j] = settled && !inquiry.adjustable().test(j) && !verdict.holds(domain.when()) ? any[j] : filled[j];
        });
        return filled;
    }

    /**
     * The whole design.
     *
     * @throws InputException if Posy cannot find the rest
     * @throws CancellationException if it was stopped before it had
     */
    Inquiry.Tried complete() {
        IntPredicate adjustable = inquiry.adjustable();
        if (IntStream.range(0, given.length).allMatch(j -> adjustable.test(j) || !Double.isNaN(given[j]))
                && Point.callsOf(subject.written()).isEmpty()) {
            return inquiry.assess(new Point(
                    Arrays.stream(given)
                            .map(value -> Double.isNaN(value) ? 1 : value)
                            .toArray(),
                    new double[0]));
        }
        Explanation answer = solve(remainder -> remainder.cheapest(Map.of()))
                .or(() -> leastOverload(false))
                .or(() -> leastOverload(true))
                .orElseThrow(this::failure);
        return inquiry.assess(Inquiry.pointOf(answer).beneath(given));
    }

    /** Whether no other values of what was left out would do better. */
    boolean isProven() {
        return solves.stream()
                .map(Status::of)
                .allMatch(status -> status == Status.OPTIMAL || status == Status.INFEASIBLE);
    }

    /** First the worst overload, then their sum, and then the cost. Each design stands if the next solve finds none. */
    private Optional<Explanation> leastOverload(boolean equalities) {
        return solve(remainder -> remainder.leastWorstOverload(equalities))
                .map(worst -> solve(remainder -> remainder.leastTotalOverload(
                                equalities, ROOM * worst.cost().orElseThrow()))
                        .map(total -> solve(remainder -> remainder.cheapest(overloadsIn(total)))
                                .orElse(total))
                        .orElse(worst));
    }

    private Map<Integer, Double> overloadsIn(Explanation total) {
        Map<String, Double> byName = total
                .model()
                .variables(total.result().outcome().best().orElseThrow())
                .stream()
                .collect(Collectors.toMap(Quantity::name, Quantity::value));
        return IntStream.range(0, subject.written().requirements().size())
                .boxed()
                .filter(r -> byName.getOrDefault(Remainder.overloadOf(r), 1.0) > 1 + Design.TOLERANCE / 10)
                .collect(Collectors.toMap(r -> r, r -> ROOM * byName.getOrDefault(Remainder.overloadOf(r), 1.0)));
    }

    /** Empty if it finds no design. */
    private Optional<Explanation> solve(Function<Remainder, WrittenModel> question) {
        try {
            solves.add(inquiry.solveHolding(given, question));
        } catch (InputException refused) {
            throw Faults.within(refused, advice());
        }
        return Optional.of(solves.get(solves.size() - 1))
                .filter(answer -> answer.cost().isPresent());
    }

    private RuntimeException failure() {
        Explanation first = solves.get(0);
        String why = Wording.verdict(first).get(0)
                + (first.conflict().isEmpty()
                        ? ""
                        : " See "
                                + Wording.list(first.conflict().stream()
                                        .map(Explanation.Party::name)
                                        .toList()) + ".");
        return solves.stream().anyMatch(answer -> Status.of(answer) == Status.STOPPED)
                ? new CancellationException("stopped before the rest of the design was found; " + advice())
                : Faults.within(subject.place().fault("the design cannot be worked out. " + why), advice());
    }

    private String advice() {
        List<String> missing = subject.written().variables().stream()
                .filter(unknown -> Double.isNaN(given[unknown.index()]))
                .map(subject.written()::nameOf)
                .toList();
        return missing.isEmpty()
                ? "its outside functions are called by a solve"
                : "a design that also gives " + Wording.list(missing) + " needs no solve";
    }
}
