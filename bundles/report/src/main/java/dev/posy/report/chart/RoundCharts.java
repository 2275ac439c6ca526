package dev.posy.report.chart;

import dev.posy.api.Model;
import dev.posy.api.Progress;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A solve's rounds: its two sides, and the gap between them. */
public final class RoundCharts {
    private RoundCharts() {}

    /** The first rounds can be out by orders of magnitude, and would flatten the rest, so only costs near {@code last} are drawn. */
    public static List<Object> of(Model model, List<Progress> history, double last) {
        DoubleUnaryOperator near = cost -> cost > last / 3 && cost < last * 3 ? model.asWritten(cost) : Double.NaN;
        double[] rounds = history.stream().mapToDouble(Progress::round).toArray();
        Chart bounds = new Chart("Best design and proven bound", "round", rounds, false)
                .line(
                        "best design",
                        history.stream().mapToDouble(Progress::cost).map(near).toArray())
                .line(
                        "bound",
                        history.stream().mapToDouble(Progress::bound).map(near).toArray());
        Chart gap = new Chart("The gap between them", "round", rounds, false)
                .logarithmic()
                .line(
                        "",
                        history.stream()
                                .mapToDouble(round -> Math.max(1e-10, round.gap()))
                                .toArray());
        return Stream.of(bounds, gap).flatMap(chart -> chart.view().stream()).toList();
    }
}
