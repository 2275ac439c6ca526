package dev.posy.report.html;

import dev.posy.api.fit.Column;
import dev.posy.api.fit.Fit;
import dev.posy.api.text.Wording;
import dev.posy.report.chart.Chart;
import dev.posy.report.chart.Labels;
import dev.posy.report.table.LawText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a fit along each input, with the others at the centre of the data. Each row is moved there along the law, and keeps its error. */
final class FitPage {
    private static final int POINTS = 60;

    private FitPage() {}

    static Map<String, Object> view(String title, Fit fit) {
        Stream<Chart> charts = IntStream.range(0, fit.inputs().size()).boxed().flatMap(input -> charts(fit, input));
        Map<String, Object> view = new HashMap<>(Map.of("title", title, "status", "fit"));
        view.put("headline", LawText.headline(fit));
        view.put("remarks", fit.warnings().stream().map(Wording::of).toList());
        view.put("law", new Labels.Listing(LawText.function(fit)));
        view.put("charts", charts.flatMap(chart -> chart.view().stream()).toList());
        return view;
    }

    private static Stream<Chart> charts(Fit fit, int input) {
        Column column = fit.inputs().get(input);
        DoubleUnaryOperator law = value -> {
            double[] logs = fit.centre();
            logs[input] = Math.log(value);
            return Math.exp(fit.law().logValue(logs));
        };
        double[] positions = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(p -> column.least() * Math.pow(column.most() / column.least(), (double) p / POINTS))
                .toArray();
        double[] at = fit.rows().mapToDouble(row -> Math.exp(column.log(row))).toArray();
        boolean alone = fit.inputs().size() == 1;
        return Stream.of(
                new Chart(
                                fit.output() + (alone ? "" : ", with the other inputs at their means"),
                                column.toString(),
                                positions,
                                true)
                        .logarithmic()
                        .line("the law", Arrays.stream(positions).map(law).toArray())
                        .dots(
                                alone ? "the data" : "the data, moved here along the law",
                                at,
                                fit.rows()
                                        .mapToDouble(row -> law.applyAsDouble(at[row]) * Math.exp(-fit.error(row)))
                                        .toArray()),
                new Chart("The data above the law, in percent", column.toString(), positions, true)
                        .faint(new double[positions.length])
                        .dots(
                                "",
                                at,
                                fit.rows()
                                        .mapToDouble(row -> 100 * Math.expm1(-fit.error(row)))
                                        .toArray()));
    }
}
