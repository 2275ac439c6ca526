package dev.posy.report.chart;

import dev.posy.api.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** An axis that covers some values with round numbers, and where on the page each value goes. */
final class Scale {
    private static final int ABOUT_TICKS = 4;

    private final boolean logarithmic;
    private final double from;
    private final double to;
    private final double step;
    private final long first;
    private final long last;

    Scale(double[] values, boolean logarithmic, double from, double to) {
        this.logarithmic = logarithmic;
        this.from = from;
        this.to = to;
        double low = measure(Arrays.stream(values).min().orElse(1));
        double high = measure(Arrays.stream(values).max().orElse(1));
        // Labels have six digits, so a narrower axis would repeat them.
        double span = Math.max(high - low, logarithmic ? ABOUT_TICKS : 1e-4 * Math.max(Math.abs(high), 1e-300));
        double decade = Math.pow(10, Math.floor(Math.log10(span / ABOUT_TICKS)));
        step = DoubleStream.of(1, 2, 5, 10)
                .map(multiple -> multiple * decade)
                .filter(size -> size * (ABOUT_TICKS + 2) >= span)
                .findFirst()
                .orElse(span);
        first = (long) Math.floor(low / step + 1e-9);
        last = Math.max(first + 1, (long) Math.ceil(high / step - 1e-9));
    }

    private double measure(double value) {
        return logarithmic ? Math.log10(value) : value;
    }

    double place(double value) {
        return from + (to - from) * (measure(value) / step - first) / (last - first);
    }

    /** The margin has room for nine characters. A linear axis has one notation throughout. */
    private String label(double value) {
        return value == 0 || (logarithmic ? value : step * Math.max(Math.abs(first), Math.abs(last))) < 1e7
                ? Figures.of(value)
                : String.format(Locale.ROOT, "%.4e", value).replaceFirst("\\.?0*e\\+0?", "e");
    }

    List<Object> ticks() {
        return LongStream.rangeClosed(first, last)
                .mapToDouble(tick -> logarithmic ? Math.pow(10, tick * step) : tick * step)
                .<Object>mapToObj(value -> Map.of("at", place(value), "label", label(value)))
                .toList();
    }
}
