package dev.posy.report.table;

import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's points, one to a row: what was varied, the status, the cost, the chosen rows, the variables, a note and the named values. */
public final class SweepRows {
    private final VariedParameters varied;
    private final boolean named;
    private final Model.Objective objective;
    private final SweepColumns columns;
    private final ChangedPicks picks = new ChangedPicks();

    /** The warnings of how the model was read that have been given. Each is given once. */
    private final Set<Warning> told = new HashSet<>();

    private final List<Warning> modelWarnings;
    private boolean noteLast;

    public SweepRows(Model model, List<Sweep.Scenario> scenarios, SweepColumns wanted) {
        varied = new VariedParameters(model, scenarios);
        named = scenarios.stream().anyMatch(scenario -> !scenario.name().isEmpty());
        objective = model.objective();
        columns = wanted.withoutChoices(varied.headings());
        modelWarnings = DetailedModel.of(model).warnings();
    }

    /** For people: the note ends the row, and the model's own warnings stand above the table. */
    public SweepRows forReading() {
        noteLast = true;
        told.addAll(modelWarnings);
        return this;
    }

    public List<String> headings() {
        List<String> headings = new ArrayList<>(named ? List.of("scenario") : List.of());
        headings.addAll(varied.headings());
        headings.addAll(
                List.of("status", Table.heading(objective.maximize() ? "objective" : "cost", objective.unit())));
        headings.addAll(columns.headings());
        headings.add(headings.size() - afterTheNote(), "note");
        return headings;
    }

    public List<Object> row(Sweep.Point point) {
        List<Object> cells = new ArrayList<>(named ? List.of(point.scenario().name()) : List.of());
        varied.at(point).forEach(value -> cells.add(value.isText() ? value.unit() : value.value()));
        cells.add(Status.of(point).toString());
        cells.add(point.answer()
                .filter(SweepRows::hasDesign)
                .flatMap(Explanation::cost)
                .orElse(Double.NaN));
        cells.addAll(columns.cells(point.answer()));
        cells.add(
                cells.size() - afterTheNote(),
                point.answer()
                        .map(answer -> note(point, answer))
                        .orElseGet(() -> point.faults().get(0).toString()));
        return cells;
    }

    private int afterTheNote() {
        return noteLast ? 0 : columns.values().size();
    }

    public static boolean hasDesign(Explanation answer) {
        return answer.result().outcome().best().isPresent()
                && !(answer.result().outcome() instanceof Outcome.Unbounded);
    }

    /** log(cost / bound), as --gap counts it, if an answer has a design and a bound on the same side of zero. */
    public static Optional<Double> gap(Explanation answer) {
        Outcome outcome = answer.result().outcome();
        return outcome.proven()
                .filter(bound ->
                        answer.model().asWritten(bound.value()) / answer.cost().orElse(Double.NaN) > 0)
                .flatMap(bound -> outcome.best().map(design -> Math.max(0, Math.log(design.cost() / bound.value()))));
    }

    /** Why a point has no optimum, and what is proven of it. */
    private static String unproven(Explanation answer) {
        String why = Wording.verdict(answer).get(0);
        String opening = gap(answer)
                .map(gap -> "The gap is " + Figures.gap(gap) + ": no")
                .orElse("No");
        return answer.bound()
                .map(bound -> Figures.of(bound, answer.model().objective().unit()))
                .map(bound -> why + (why.endsWith(".") ? " " : ". ") + opening + " design can beat " + bound + ".")
                .orElse(why);
    }

    private String note(Sweep.Point point, Explanation answer) {
        String changed = ChangedPicks.inWords(picks.at(answer));
        Stream<String> reading = DetailedModel.of(answer.model()).warnings().stream()
                .filter(told::add)
                .map(Wording::of);
        List<String> conflict =
                answer.conflict().stream().map(Explanation.Party::name).toList();
        Stream<String> outcome = !conflict.isEmpty()
                ? Stream.of("in conflict: " + Wording.list(conflict))
                : answer.optimum().isPresent()
                        ? Stream.concat(
                                Stream.of(changed, Wording.change(point)),
                                answer.ownWarnings().stream().map(Wording::of))
                        : Stream.of(unproven(answer));
        return Stream.concat(reading, outcome).filter(text -> !text.isEmpty()).collect(Collectors.joining("; "));
    }
}
