package dev.posy.report.answer;

import static dev.posy.report.table.Column.Style.FRACTION;
import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.PLACE;
import static dev.posy.report.table.Column.Style.PRICE;
import static dev.posy.report.table.Column.Style.TEXT;
import static dev.posy.report.table.Column.plain;
import static dev.posy.report.table.Column.unnamed;

import dev.posy.api.Explanation;
import dev.posy.api.Explanation.Limit;
import dev.posy.api.model.Comparison;
import dev.posy.api.text.Figures;
import dev.posy.report.section.Section;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import dev.posy.report.table.Table.Layout;
import java.util.List;
import java.util.Optional;

/** Each constraint at the optimum: its two sides, and its price if it binds or else its slack. */
final class Constraints {
    private static final List<Column> JSON = plain("name", "place", "binding", "price", "slack", "sides", "unit");
    private static final List<Column> SHEET = plain(
            "constraint",
            "small side",
            "relation",
            "large side",
            "unit",
            "slack [%]",
            "worth of 1% more room [%]",
            "written at");
    private static final List<Column> REPORT = List.of(
            TEXT.named("name"),
            PLACE.named("written at"),
            NUMBER.named("small side"),
            TEXT.named(""),
            TEXT.named("large side"),
            FRACTION.named("slack"),
            PRICE.named("1% more room is worth"));

    private record Row(Limit limit, Comparison sides) {
        double figure() {
            return limit.binding() ? limit.price() : limit.slack();
        }

        List<Object> json() {
            Optional<String> place = Optional.of(limit.place()).filter(text -> !text.isEmpty());
            List<Double> both = List.of(sides.small(), sides.large());
            return List.of(limit.name(), place, limit.binding(), limit.price(), limit.slack(), both, sides.unit());
        }

        List<Object> sheet() {
            String relation = sides.equality() ? "equals" : "at most";
            double slack = 100 * limit.slack();
            return List.of(
                    limit.name(),
                    sides.small(),
                    relation,
                    sides.large(),
                    sides.unit(),
                    slack,
                    limit.price(),
                    limit.place());
        }

        List<Object> report() {
            String place = limit.place().replaceFirst(".*[/\\\\]", "");
            String sign = sides.equality() ? "=" : "≤";
            Object slack = limit.binding() ? "binds" : limit.slack();
            Object price = limit.binding() ? limit.price() : "";
            return List.of(
                    limit.name(), place, sides.small(), sign, Figures.of(sides.large(), sides.unit()), slack, price);
        }
    }

    private Constraints() {}

    static Section of(Explanation explanation) {
        List<Row> rows = explanation.checks().stream()
                .map(row -> new Row(row.getValue(), row.getKey().sides()))
                .toList();
        return new Section(
                medium -> switch (medium) {
                    case WORKBOOK -> List.of(Table.of("Constraints", SHEET, rows, Row::sheet));
                    case REPORT ->
                        List.of(Table.of("Constraints", REPORT, rows, Row::report)
                                .as(Layout.LIST));
                    default ->
                        List.of(
                                ranking("Binding constraints, and what 1% more room is worth", rows, true),
                                ranking("Other constraints, and their slack", rows, false));
                },
                json -> json.put("constraints", Table.of("", JSON, rows, Row::json)),
                csv -> rows.forEach(row ->
                        csv.add(row.limit.binding() ? "price" : "slack", "", row.limit.name(), row.figure(), "")));
    }

    private static Table ranking(String title, List<Row> all, boolean binding) {
        List<List<Object>> rows = all.stream()
                .filter(row -> row.limit.binding() == binding)
                .map(row -> List.<Object>of(row.limit.name(), row.figure(), row.limit.place()))
                .toList();
        return new Table(title, unnamed(TEXT, binding ? PRICE : FRACTION, PLACE), rows, Layout.RANKING);
    }
}
