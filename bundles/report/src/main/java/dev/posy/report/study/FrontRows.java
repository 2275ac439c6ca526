package dev.posy.report.study;

import static dev.posy.report.table.Column.Style.NUMBER;
import static dev.posy.report.table.Column.Style.TEXT;

import dev.posy.api.Quantity;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Findings;
import dev.posy.report.section.Quantities;
import dev.posy.report.section.Section;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.table.ChangedPicks;
import dev.posy.report.table.Column;
import dev.posy.report.table.SweepColumns;
import dev.posy.report.table.SweepRows;
import dev.posy.report.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A front's points, one to a row: the two aims, the rate between them, the design, and what changes there. */
public record FrontRows(Front front, SweepColumns columns) {

    public Findings findings(String title, int mostColumns) {
        Table table = table(columns.fewer(mostColumns));
        Section points = new Section(
                medium -> medium == Medium.WORKBOOK
                        ? List.of(table, new Quantities(front.model()).inputs())
                        : List.of(table),
                json -> json.put("provenWithin", front.provenWithin()),
                csv -> {});
        Map<String, Warning> ofPoints = new LinkedHashMap<>();
        front.points()
                .forEach(point ->
                        point.answer().ownWarnings().forEach(warning -> ofPoints.putIfAbsent(warning.code(), warning)));
        List<Warning> warnings = Stream.of(
                        DetailedModel.of(front.model()).warnings(), front.warnings(), ofPoints.values())
                .flatMap(Collection::stream)
                .toList();
        return new Findings(title, front.status().toString(), front.model(), sentences(), warnings, List.of(points));
    }

    public String objective() {
        return front.model().objective().maximize() ? "objective" : "cost";
    }

    public String rateUnit() {
        String own = front.model().objective().unit();
        return front.unit().isEmpty() ? own : front.unit().equals(own) ? "" : (own + " per " + front.unit()).strip();
    }

    public List<String> sentences() {
        List<Front.Point> points = front.points();
        String headline = points.size() == 1
                ? "One point: " + describe(points.get(0)) + "."
                : "From " + describe(points.get(0)) + " to " + describe(points.get(points.size() - 1)) + ", in "
                        + Figures.count(points.size(), "point") + ".";
        long gaps = points.stream().skip(1).filter(point -> !point.isJoined()).count();
        return Stream.of(
                        headline,
                        front.provenWithin()
                                .map(share ->
                                        "With a power law from each point to the next, the curve is proven within "
                                                + Figures.error(Math.log1p(share)) + " of the true front.")
                                .orElse(""),
                        gaps == 0
                                ? ""
                                : "These points have " + Figures.count(gaps, "step")
                                        + " between them, across which no line is drawn.",
                        front.status() == Status.OPTIMAL
                                ? ""
                                : "It is not proven, since a solve ended as '" + front.status() + "'.")
                .filter(sentence -> !sentence.isEmpty())
                .toList();
    }

    private String describe(Front.Point point) {
        return objective() + " "
                + Figures.of(costOf(point), front.model().objective().unit()) + " at "
                + front.against().name() + " " + Figures.of(point.against(), front.unit());
    }

    public static double costOf(Front.Point point) {
        return point.answer().cost().orElse(Double.NaN);
    }

    /** What changes on the way from the point before. */
    public static String changeAt(Front.Point point) {
        return Stream.of(
                        ChangedPicks.inWords(point.nowChosen()),
                        Wording.change(point.nowBinding(), point.noLongerBinding()),
                        SweepRows.gap(point.answer())
                                .filter(any -> point.answer().optimum().isEmpty())
                                .map(gap -> "the gap is " + Figures.gap(gap))
                                .orElse(""))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
    }

    public Table table(SweepColumns shown) {
        List<Quantity> all = shown.all();
        int[] kept = IntStream.range(0, all.size())
                .filter(c -> shown.picked()
                        || !all.get(c).name().equals(front.against().name()))
                .toArray();
        List<Column> headings = new ArrayList<>(List.of(
                new Column(front.against().name(), front.unit(), NUMBER),
                new Column(objective(), front.model().objective().unit(), NUMBER),
                new Column("rate", rateUnit(), NUMBER),
                TEXT.named("status")));
        Arrays.stream(kept).mapToObj(all::get).forEach(own -> headings.add(new Column(own.name(), own.unit(), NUMBER)));
        headings.add(TEXT.named("note"));
        return Table.of("Points", headings, front.points(), point -> {
                    List<Object> row = new ArrayList<>(List.of(
                            point.against(),
                            costOf(point),
                            point.rate().orElse(Double.NaN),
                            Status.of(point.answer()).toString()));
                    List<Object> cells = shown.cells(Optional.of(point.answer()));
                    Arrays.stream(kept).mapToObj(cells::get).forEach(row::add);
                    boolean step =
                            !point.isJoined() && !point.equals(front.points().get(0));
                    row.add(
                            step && point.nowChosen().isEmpty()
                                    ? ("after a gap; " + changeAt(point)).replaceFirst("; $", "")
                                    : changeAt(point));
                    return row;
                })
                .as(Table.Layout.WHOLE);
    }
}
