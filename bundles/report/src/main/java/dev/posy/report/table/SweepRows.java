package dev.posy.report.table;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.output.Status;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sweep's points, one to a row: what was varied, the status, the cost, the chosen rows, the variables, a note and the named values. */
public final class SweepRows {
    private final VariedParameters varied;
    private final boolean named;
    private final Model.Objective objective;
    private final List<String> choices;
    private final List<Quantity> variables;
    private final List<Quantity> values;

    /** The warnings of how the model was read that have been given. Each is given once. */
    private final Set<Warning> told = new HashSet<>();

    private final List<Warning> modelWarnings;
    private boolean noteLast;
    /** Those of the last point that had a design. */
    private Map<String, String> picked = Map.of();

    /** {@code most} limits the choices, and likewise the variables and the values. */
    public SweepRows(Model model, List<Sweep.Scenario> scenarios, int most) {
        varied = new VariedParameters(model, scenarios);
        named = scenarios.stream().anyMatch(scenario -> !scenario.name().isEmpty());
        objective = model.objective();
        Design any = Design.of(
                model.program(), new double[model.program().variables().size()]);
        choices = DetailedModel.of(model).options().entrySet().stream()
                .filter(choice ->
                        !choice.getValue().isEmpty() && !varied.headings().contains(choice.getKey()))
                .map(Map.Entry::getKey)
                .limit(most)
                .toList();
        variables = model.variables(any).stream().limit(most).toList();
        values = DetailedModel.of(model).values(any).stream().limit(most).toList();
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
        headings.addAll(choices);
        Stream.concat(variables.stream(), values.stream())
                .forEach(quantity -> headings.add(Table.heading(quantity.name(), quantity.unit())));
        headings.add(headings.size() - (noteLast ? 0 : values.size()), "note");
        return headings;
    }

    public List<Object> row(Sweep.Point point) {
        List<Object> cells = new ArrayList<>(named ? List.of(point.scenario().name()) : List.of());
        varied.at(point).forEach(value -> cells.add(value.isText() ? value.unit() : value.value()));
        cells.add(Status.of(point).toString());
        Optional<Explanation> solved = point.answer().filter(SweepRows::hasDesign);
        Optional<Design> design =
                solved.flatMap(answer -> answer.result().outcome().best());
        cells.add(solved.flatMap(Explanation::cost).orElse(Double.NaN));
        Map<String, String> now = new LinkedHashMap<>();
        solved.ifPresent(answer -> DetailedModel.of(answer.model()).picks(design.orElseThrow()).stream()
                .filter(pick -> pick.kind() != Pick.Kind.VALUE)
                .forEach(pick -> now.put(pick.name(), pick.option())));
        choices.forEach(choice -> cells.add(now.getOrDefault(choice, "")));
        cells.addAll(matching(
                variables,
                solved.map(answer -> answer.model().variables(design.orElseThrow()))
                        .orElse(List.of())));
        cells.addAll(matching(values, solved.map(Explanation::values).orElse(List.of())));
        cells.add(
                cells.size() - (noteLast ? 0 : values.size()),
                point.answer()
                        .map(answer -> note(point, answer, now))
                        .orElseGet(() -> point.faults().get(0).toString()));
        picked = solved.isPresent() ? now : picked;
        return cells;
    }

    public static boolean hasDesign(Explanation answer) {
        return answer.result().outcome().best().isPresent()
                && !(answer.result().outcome() instanceof Outcome.Unbounded);
    }

    /** The value that was found under each column's name, or NaN. */
    public static List<Double> matching(List<Quantity> columns, List<Quantity> found) {
        Map<String, Double> byName = new HashMap<>();
        found.forEach(quantity -> byName.put(quantity.name(), quantity.value()));
        return columns.stream()
                .map(column -> byName.getOrDefault(column.name(), Double.NaN))
                .toList();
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

    private String note(Sweep.Point point, Explanation answer, Map<String, String> now) {
        List<String> changed = now.entrySet().stream()
                .filter(pick ->
                        !picked.getOrDefault(pick.getKey(), pick.getValue()).equals(pick.getValue()))
                .map(pick -> pick.getKey() + " is now " + pick.getValue())
                .toList();
        Stream<String> reading = DetailedModel.of(answer.model()).warnings().stream()
                .filter(told::add)
                .map(Wording::of);
        List<String> conflict =
                answer.conflict().stream().map(Explanation.Party::name).toList();
        Stream<String> outcome = !conflict.isEmpty()
                ? Stream.of("in conflict: " + Wording.list(conflict))
                : answer.optimum().isPresent()
                        ? Stream.concat(
                                Stream.of(Wording.list(changed), Wording.change(point)),
                                answer.ownWarnings().stream().map(Wording::of))
                        : Stream.of(unproven(answer));
        return Stream.concat(reading, outcome).filter(text -> !text.isEmpty()).collect(Collectors.joining("; "));
    }
}
