package dev.posy.report.chart;

import dev.posy.api.Design;
import dev.posy.api.Explanation;
import dev.posy.api.outside.Call;
import dev.posy.api.outside.Tangents;
import dev.posy.api.program.OutsideUse;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Draws an outside function along each of its inputs, with the others as they are in the design. Each cut is a line, and each call a
 * dot, which is moved into that plane along its own cut.
 */
public final class CallCharts {
    private static final int MOST_CHARTS = 12;
    private static final int MOST_CUTS = 24;
    private static final int POINTS = 60;

    /** A wider range is drawn in logarithms. */
    private static final double WIDE = 30;

    private CallCharts() {}

    public static List<Object> of(Explanation explanation) {
        List<Call> calls =
                explanation.facts().get(Tangents.class).map(Tangents::calls).orElse(List.of());
        double[] logs = explanation.result().outcome().best().map(Design::logs).orElse(null);
        Set<String> drawn = new HashSet<>();
        return explanation.model().program().extras(OutsideUse.class).stream()
                .filter(use -> drawn.add(use.function().name()))
                .flatMap(use -> {
                    List<Call> own = calls.stream()
                            .filter(call ->
                                    call.function().equals(use.function().name()))
                            .toList();
                    return IntStream.range(0, own.isEmpty() ? 0 : use.inputs().size())
                            .mapToObj(input -> chart(
                                    use,
                                    input,
                                    own,
                                    logs == null ? own.get(own.size() - 1).logs() : use.at(logs)));
                })
                .limit(MOST_CHARTS)
                .flatMap(chart -> chart.view().stream())
                .toList();
    }

    private static Chart chart(OutsideUse use, int input, List<Call> calls, double[] design) {
        // The newest calls crowd around the design, and the oldest show the range.
        List<Call> shown = IntStream.range(0, calls.size())
                .filter(c -> c < MOST_CUTS / 2 || c >= calls.size() - MOST_CUTS / 2)
                .mapToObj(calls::get)
                .toList();
        double[] at = shown.stream().mapToDouble(call -> call.inputs()[input]).toArray();
        double from = Arrays.stream(at).min().orElseThrow() / 1.05;
        double to = Arrays.stream(at).max().orElseThrow() * 1.05;
        double[] positions = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(p -> from * Math.pow(to / from, (double) p / POINTS))
                .toArray();
        double[] heights = shown.stream()
                .mapToDouble(call -> height(call, design, input, call.inputs()[input]))
                .toArray();
        double floor = Arrays.stream(heights).min().orElseThrow() / 1.3;
        Chart chart = new Chart(
                use.function().value() + ", with its other inputs as designed",
                use.function().inputs().get(input),
                positions,
                to > WIDE * from);
        if (Arrays.stream(heights).max().orElseThrow() > WIDE * floor) {
            chart.logarithmic();
        }
        shown.forEach(call -> chart.faint(Arrays.stream(positions)
                .map(x -> height(call, design, input, x))
                .map(y -> y < floor ? Double.NaN : y)
                .toArray()));
        return chart.line(
                        "the highest cut",
                        Arrays.stream(positions)
                                .map(x -> calls.stream()
                                        .mapToDouble(call -> height(call, design, input, x))
                                        .max()
                                        .orElseThrow())
                                .toArray())
                .dots("calls, each moved here along its own cut", at, heights);
    }

    private static double height(Call call, double[] design, int input, double position) {
        double[] at = call.logs();
        double[] slopes = call.slopes();
        return call.value()
                * Math.exp(IntStream.range(0, at.length)
                        .mapToDouble(j -> slopes[j] * ((j == input ? Math.log(position) : design[j]) - at[j]))
                        .sum());
    }
}
