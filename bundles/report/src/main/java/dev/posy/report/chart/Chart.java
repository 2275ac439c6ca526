package dev.posy.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lays out a line chart. A value that is not finite breaks its line. */
public final class Chart {
    private static final double LEFT = 78;
    private static final double RIGHT = 420;
    private static final double TOP = 12;
    private static final double BOTTOM = 190;
    private static final int MOST_POINTS = 400;
    private static final int MOST_DOTS = 60;

    private enum Style {
        CURVE,
        FAINT,
        GUIDE,
        DOTS
    }

    private record Line(String name, double[] positions, double[] values, Style style) {}

    private final String heading;
    private final String across;
    private final double[] positions;
    private final boolean logAcross;
    private final List<Line> lines = new ArrayList<>();
    private List<Double> marks = List.of();
    private double now = Double.NaN;
    private boolean logUp;

    public Chart(String heading, String across, double[] positions, boolean logAcross) {
        this.heading = heading;
        this.across = across;
        this.positions = positions;
        this.logAcross = logAcross;
    }

    public Chart line(String name, double[] values) {
        lines.add(new Line(name, positions, values, Style.CURVE));
        return this;
    }

    /** A thin grey line, behind those that follow. */
    public Chart faint(double[] values) {
        lines.add(new Line("", positions, values, Style.FAINT));
        return this;
    }

    /** A line through the dots that follow, with positions of its own. None is skipped, so no break in it is lost. */
    public Chart guide(double[] at, double[] values) {
        lines.add(new Line("", at, values, Style.GUIDE));
        return this;
    }

    /** Points with positions of their own, within the chart's. */
    public Chart dots(String name, double[] at, double[] values) {
        lines.add(new Line(name, at, values, Style.DOTS));
        return this;
    }

    public Chart logarithmic() {
        logUp = true;
        return this;
    }

    /** Numbered vertical lines at these positions. */
    public Chart marked(List<Double> at) {
        marks = at;
        return this;
    }

    /** A vertical line at the present value, unless that is NaN. */
    public Chart now(double at) {
        now = at;
        return this;
    }

    /** Empty if there is nothing to draw. */
    public Optional<Object> view() {
        double[] shown = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.values))
                .filter(Double::isFinite)
                .toArray();
        if (shown.length == 0 || positions.length < 2) {
            return Optional.empty();
        }
        Scale x = new Scale(positions, logAcross, LEFT, RIGHT);
        Scale y = new Scale(shown, logUp, BOTTOM, TOP);
        return Optional.of(Map.of(
                "heading",
                heading,
                "across",
                across,
                "columns",
                x.ticks(),
                "levels",
                y.ticks(),
                "marks",
                marksOn(x),
                "now",
                Double.isNaN(now) ? List.of() : List.of(x.place(now)),
                "lines",
                IntStream.range(0, lines.size())
                        .mapToObj(index -> drawn(index, x, y))
                        .toList()));
    }

    /** A mark's number goes a line lower than any earlier one that it would touch. */
    private List<Object> marksOn(Scale x) {
        int[] heights = new int[marks.size()];
        List<Object> views = new ArrayList<>();
        for (int m = 0; m < heights.length; m++) {
            double at = x.place(marks.get(m));
            heights[m] = IntStream.range(0, m)
                    .filter(other -> Math.abs(x.place(marks.get(other)) - at) < 13)
                    .map(other -> heights[other] + 11)
                    .max()
                    .orElse(9);
            views.add(Map.of("at", at, "label", m + 1, "height", heights[m]));
        }
        return views;
    }

    private Object drawn(int index, Scale x, Scale y) {
        Line line = lines.get(index);
        double[] values = line.values;
        List<Object> pieces = new ArrayList<>();
        List<Object> dots = new ArrayList<>();
        int stride = line.style == Style.GUIDE ? 1 : 1 + values.length / MOST_POINTS;
        char command = 'M';
        for (int p = (values.length - 1) % stride; p < values.length; p += stride) {
            if (Double.isFinite(values[p])) {
                pieces.add(String.format(
                        Locale.ROOT, "%c%.1f %.1f", command, x.place(line.positions[p]), y.place(values[p])));
                dots.add(Map.of("x", x.place(line.positions[p]), "y", y.place(values[p])));
            }
            command = Double.isFinite(values[p]) ? 'L' : 'M';
        }
        long earlier = lines.stream()
                .limit(index)
                .filter(other -> other.style != Style.FAINT && other.style != Style.GUIDE)
                .count();
        boolean dotted = line.style == Style.DOTS || (line.style == Style.CURVE && dots.size() <= MOST_DOTS);
        return Map.ofEntries(
                Map.entry("name", line.name),
                Map.entry("colour", line.style == Style.FAINT ? "faint" : earlier % 6),
                Map.entry("path", line.style == Style.DOTS ? List.of() : pieces),
                Map.entry("dots", dotted ? dots : List.of()));
    }
}
