package dev.posy.report.study;

import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.Style.UNIT;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.Explanation.Share;
import dev.posy.api.Model;
import dev.posy.api.Quantity;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Review;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.model.Pick;
import dev.posy.api.output.Status;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A design that was checked beside the best one: the whole cost, each item of it, and each variable. */
final class Comparing {
    private final Review review;
    private final Assessment design;
    private final Model.Objective aim;

    /** The best design that the solve has found, if any. */
    private final Optional<Explanation> best;

    private final double saving;

    Comparing(Review review) {
        this.review = review;
        design = review.design();
        aim = review.model().objective();
        best = review.best().filter(SweepRows::hasDesign);
        saving = gain(design.cost(), best.flatMap(Explanation::cost).orElse(Double.NaN));
    }

    private double gain(double own, double other) {
        return aim.maximize() ? other - own : own - other;
    }

    String sentence() {
        String verb = aim.maximize() ? "gives " : "costs ";
        String own = Double.isNaN(design.cost()) ? "" : "It " + verb + Figures.of(design.cost(), aim.unit()) + ". ";
        if (best.isEmpty()) {
            return (own
                            + review.best()
                                    .filter(answer -> Status.of(answer) != Status.INFEASIBLE)
                                    .map(answer -> "There is no best design to compare with. "
                                            + Wording.verdict(answer).get(0))
                                    .orElse(""))
                    .strip();
        }
        double share = Math.abs(saving / design.cost());
        String other = Status.of(best.get()) == Status.OPTIMAL
                ? "The best design "
                : "The best design that was found, which is not proven, ";
        String difference = Double.isNaN(saving)
                ? ""
                : share <= 2e-6 || saving == 0
                        ? ", which is the same"
                        : ", which is " + Figures.of(Math.abs(saving), aim.unit())
                                + (Double.isFinite(share) ? " or " + Figures.percent(share) : "")
                                + ((saving > 0) == aim.maximize() ? " more" : " less");
        return own + other + verb + Figures.of(best.get().cost().orElseThrow(), aim.unit()) + difference + ".";
    }

    /** The items in which the two differ most come first. */
    Section byItem() {
        Map<String, double[]> items = new LinkedHashMap<>();
        design.costs()
                .forEach(item -> items.computeIfAbsent(
                                        new Share(item.subsystem(), item.name(), 0, 0).name(), unused -> new double[2])[
                                0] +=
                        item.value());
        best.map(Explanation::costByItem)
                .orElse(List.of())
                .forEach(item -> items.computeIfAbsent(item.name(), unused -> new double[2])[1] += item.value());
        List<List<Object>> rows = items.entrySet().stream()
                .sorted(Comparator.comparingDouble(item -> (float) -Math.abs(item.getValue()[0] - item.getValue()[1])))
                .map(item -> List.<Object>of(
                        item.getKey(),
                        item.getValue()[0],
                        item.getValue()[1],
                        gain(item.getValue()[0], item.getValue()[1])))
                .toList();
        List<Column> columns = List.of(
                TEXT.named("item"),
                figure("this design"),
                figure("best design"),
                figure(aim.maximize() ? "gain" : "saving"));
        Table table = new Table(
                aim.maximize() ? "Objective" : "Cost by item",
                columns.subList(0, best.isPresent() ? 4 : 2),
                rows,
                Table.Layout.LIST);
        return new Section(
                medium -> List.of(table),
                json -> json.put("cost", Optional.of(design.cost()).filter(Double::isFinite))
                        .put(
                                "costs",
                                Table.of(
                                        "",
                                        Column.plain("subsystem", "item", "value"),
                                        design.costs(),
                                        item -> List.of(item.subsystem(), item.name(), item.value())))
                        .put("best", best.flatMap(Explanation::cost))
                        .put("bestStatus", review.best().map(Status::of))
                        .put("saving", best.map(any -> saving))
                        .put(
                                "savings",
                                best.map(any -> new Table("", Column.plain("item", "cost", "best", "saving"), rows))),
                csv -> {
                    csv.add("objective", "", "", design.cost(), aim.unit());
                    design.costs()
                            .forEach(item -> csv.add("cost", item.subsystem(), item.name(), item.value(), aim.unit()));
                    best.ifPresent(answer -> {
                        csv.add("best", "", "", answer.cost().orElseThrow(), aim.unit());
                        rows.forEach(row -> csv.add("saving", "", row.get(0).toString(), row.get(3), aim.unit()));
                    });
                });
    }

    private Column figure(String name) {
        return new Column(name, aim.unit(), NUMBER);
    }

    Section designs() {
        List<Quantity> variables = design.variables();
        List<Quantity> values = design.values();
        Map<String, Object> other = new HashMap<>();
        best.ifPresent(answer -> {
            Design found = answer.result().outcome().best().orElseThrow();
            DetailedModel.of(answer.model()).picks(found).forEach(pick -> other.put(pick.name(), pick.option()));
            answer.model().variables(found).forEach(variable -> other.put(variable.name(), variable.value()));
        });
        Map<String, String> remarks = new HashMap<>();
        Map<String, String> units = variables.stream().collect(Collectors.toMap(Quantity::name, Quantity::unit));
        review.given().stream()
                .filter(given -> !given.isText()
                        && !given.unit().isEmpty()
                        && !given.unit().equals(units.get(given.name())))
                .forEach(given -> remarks.put(given.name(), "given as " + Figures.of(given.value(), given.unit())));
        review.completed().forEach(name -> remarks.put(name, "set by Posy"));
        Stream<Quantity> rows = design.picks().stream()
                .filter(pick -> pick.kind() == Pick.Kind.ROW || pick.kind() == Pick.Kind.ALTERNATIVE)
                .map(pick -> Quantity.text(pick.name(), pick.option()));
        Table table = Table.of(
                        "Design",
                        List.of(
                                TEXT.named("name"),
                                NUMBER.named("value"),
                                NUMBER.named(best.isPresent() ? "best design" : ""),
                                UNIT.named("unit"),
                                TEXT.named("")),
                        Stream.concat(rows, variables.stream()).toList(),
                        own -> List.of(
                                own.name(),
                                Quantities.cellOf(own),
                                other.getOrDefault(own.name(), ""),
                                own.isText() ? "" : own.unit(),
                                remarks.getOrDefault(own.name(), "")))
                .as(Table.Layout.LIST);
        Quantities inputs = new Quantities(review.model());
        return new Section(
                medium -> switch (medium) {
                    case WORKBOOK -> List.of(table, Quantities.table("Values", values), inputs.inputs());
                    case REPORT -> List.of(table, inputs.inputList());
                    default -> List.of(table);
                },
                json -> Quantities.fields(variables, values, json),
                csv -> Quantities.entries(variables, values, csv));
    }
}
