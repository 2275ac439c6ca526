package dev.posy.report.html;

import dev.posy.api.Model;
import dev.posy.api.Progress;
import dev.posy.api.Quantity;
import dev.posy.api.Sweep;
import dev.posy.api.output.ChartService;
import dev.posy.api.tradeoff.Front;
import dev.posy.report.chart.RoundCharts;
import dev.posy.report.table.SweepColumns;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;

/** The {@link ChartService}. */
@Component
public final class Charts implements ChartService {
    private static final int MOST_VARIABLES = 2;

    /** At the default gap, a variable's ratio of largest to smallest may be this from noise alone. */
    private static final double STILL = 1.001;

    @Override
    public String styles() {
        return filled("styles", Map.of());
    }

    @Override
    public String rounds(Model model, List<Progress> rounds) {
        double last = rounds.stream()
                .mapToDouble(round -> Double.isFinite(round.cost()) ? round.cost() : round.bound())
                .reduce(Double.NaN, (earlier, later) -> later);
        return filled("charts", Map.of("charts", RoundCharts.of(model, rounds, last)));
    }

    @Override
    public String curves(List<Sweep.Point> points) {
        return curves(points, Double.NaN);
    }

    @Override
    public String front(Front front) {
        return filled(
                "charts",
                Map.of("charts", StudyPages.costs(front).view().stream().toList()));
    }

    @Override
    public String curves(List<Sweep.Point> points, double now) {
        List<String> moving = mostMoving(points);
        SweepReport sweep =
                new SweepReport("", model -> SweepColumns.of(model, List.of()).withVariables(moving));
        points.forEach(sweep::add);
        boolean still = moving.isEmpty()
                && points.stream().flatMap(point -> designAt(point).stream()).count() > 1;
        return filled("charts", sweep.excerpt(1 + moving.size(), now, still ? ". The design stays the same." : ""));
    }

    private static Optional<List<Quantity>> designAt(Sweep.Point point) {
        return point.answer()
                .filter(answer -> answer.optimum().isPresent())
                .flatMap(answer -> answer.result().outcome().best().map(answer.model()::variables));
    }

    private static List<String> mostMoving(List<Sweep.Point> points) {
        Map<String, DoubleSummaryStatistics> ranges = points.stream()
                .flatMap(point -> designAt(point).stream())
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(
                        Quantity::name, LinkedHashMap::new, Collectors.summarizingDouble(Quantity::value)));
        ToDoubleFunction<DoubleSummaryStatistics> ratio =
                range -> 1 + (range.getMax() - range.getMin()) / Math.abs(range.getMin());
        return ranges.entrySet().stream()
                .filter(range -> ratio.applyAsDouble(range.getValue()) > STILL)
                .sorted(Map.Entry.comparingByValue(
                        Comparator.comparingDouble(ratio).reversed()))
                .limit(MOST_VARIABLES)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String filled(String template, Map<String, Object> view) {
        StringWriter text = new StringWriter();
        try {
            Pages.render(template, view, text);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return text.toString();
    }
}
