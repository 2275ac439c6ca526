package dev.posy.report.html;

import dev.posy.api.Model;
import dev.posy.api.check.Assessment;
import dev.posy.api.check.Review;
import dev.posy.api.text.Figures;
import dev.posy.api.text.Wording;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.answer.Findings;
import dev.posy.report.chart.Chart;
import dev.posy.report.section.Section.Medium;
import dev.posy.report.study.FrontRows;
import dev.posy.report.study.ReviewFindings;
import dev.posy.report.table.Column;
import dev.posy.report.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the pages of a check and of a trade-off show. They are calculation notes, as that of a solve is. */
final class StudyPages {
    private static final int MOST_WARNINGS = 40;
    private static final int MOST_COLUMNS = 2;
    private static final int MOST_MARKS = 24;
    private static final int CURVE_POINTS = 360;

    private StudyPages() {}

    static Map<String, Object> of(String title, Review review, boolean all) {
        return view(ReviewFindings.of(title, review), Optional.of(review.design()), Stream.empty(), all);
    }

    static Map<String, Object> of(String title, FrontRows rows, boolean all) {
        Front front = rows.front();
        List<Front.Point> points = front.points();
        int[] changes = IntStream.range(1, points.size())
                .filter(p -> !FrontRows.changeAt(points.get(p)).isEmpty())
                .limit(MOST_MARKS)
                .toArray();
        List<Double> marks = Arrays.stream(changes)
                .mapToObj(p -> (points.get(p - 1).against() + points.get(p).against()) / 2)
                .toList();
        Stream<Object> charts = Stream.of(
                        costs(front),
                        chart(
                                front,
                                Table.heading("Rate", rows.rateUnit()),
                                // A rate of zero may be that of a corner, and would pull the curve to it.
                                point -> point.rate().filter(rate -> rate != 0).orElse(Double.NaN),
                                false))
                .flatMap(chart -> chart.marked(marks).view().stream())
                .map(chart -> Map.of("curve", chart));
        Table key = Table.of(
                "Where the binding constraints or the choices change",
                Column.plain("Mark", Table.heading("Between " + front.against().name(), front.unit()), "Change"),
                IntStream.range(0, changes.length).boxed().toList(),
                m -> List.of(
                        m + 1,
                        Figures.of(points.get(changes[m] - 1).against()) + " and "
                                + Figures.of(points.get(changes[m]).against()),
                        FrontRows.changeAt(points.get(changes[m]))));
        Findings findings = rows.findings(title, MOST_COLUMNS);
        return view(
                findings,
                Optional.empty(),
                Stream.concat(charts, Stream.of(new TableViews(false, all).first(MOST_MARKS, key))),
                all);
    }

    static Chart costs(Front front) {
        Model.Objective aim = front.model().objective();
        return chart(
                front,
                Table.heading(aim.maximize() ? "Objective" : "Cost", aim.unit()),
                FrontRows::costOf,
                front.provenWithin().isPresent());
    }

    /** A dot for each point, and a line only where designs lie between two. */
    private static Chart chart(Front front, String heading, ToDoubleFunction<Front.Point> value, boolean powerLaws) {
        List<Front.Point> points = front.points();
        int steps = powerLaws ? Math.max(1, CURVE_POINTS / points.size() - 2) : 1;
        double[] along = points.stream().mapToDouble(Front.Point::against).toArray();
        double[] values = points.stream().mapToDouble(value).toArray();
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (int p = 0; p < along.length; p++) {
            for (int step = 1; p > 0 && step < (points.get(p).isJoined() ? steps : 2); step++) {
                double share = step / (double) steps;
                x.add(along[p - 1] * Math.pow(along[p] / along[p - 1], share));
                y.add(
                        points.get(p).isJoined()
                                ? values[p - 1] * Math.pow(values[p] / values[p - 1], share)
                                : Double.NaN);
            }
            x.add(along[p]);
            y.add(values[p]);
        }
        return new Chart(heading, Table.heading(front.against().name(), front.unit()), along, false)
                .guide(x.build().toArray(), y.build().toArray())
                .dots("", along, values);
    }

    private static Map<String, Object> view(
            Findings findings, Optional<Assessment> design, Stream<Object> pictures, boolean all) {
        Map<String, Object> view = new HashMap<>();
        view.put("title", findings.title());
        view.put("status", findings.status());
        view.put("headline", findings.sentences().get(0));
        view.put("details", findings.sentences().subList(1, findings.sentences().size()));
        view.put(
                "warnings",
                findings.warnings().stream()
                        .limit(MOST_WARNINGS)
                        .map(Wording::of)
                        .toList());
        TableViews views = new TableViews(findings.model().objective().maximize(), all);
        view.put(
                "sections",
                Stream.concat(pictures, findings.tables(Medium.REPORT).stream().flatMap(views::of))
                        .toList());
        Notes.describe(findings.model(), design, all, view);
        return view;
    }
}
