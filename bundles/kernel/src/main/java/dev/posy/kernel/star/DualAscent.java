package dev.posy.kernel.star;

import dev.posy.api.tree.Interval;
import dev.posy.kernel.LogProgram;
import dev.posy.kernel.Sessions;
import dev.posy.kernel.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Kelley's cutting-plane method, within a trust region, for the prices at which the Lagrangian's concave dual function is highest. */
final class DualAscent {
    /** The model's heights are in this share of the cost. */
    private static final double UNIT = 1e-2;

    /** A price stays within this of the cost, in logarithms. */
    private static final Interval ALLOWED = new Interval(-25, 12);

    private static final double WIDEST = 3;

    private record Tangent(double[] prices, double value, double[] overdrafts) {}

    private final double scale;
    private final Sessions sessions;
    private final Settings settings;
    private final List<Tangent> tangents = new ArrayList<>();
    private double radius;

    /** {@code scale} is about the least cost, and {@code radius} how far the prices' logarithms may first move. */
    DualAscent(double scale, double radius, Sessions sessions, Settings settings) {
        this.scale = scale;
        this.radius = radius;
        this.sessions = sessions;
        this.settings = settings;
    }

    /** Hears the dual function's value and slopes at some prices, and gives the next. Empty once it can gain no more than an amount. */
    Optional<double[]> next(double[] logPrices, double value, double[] overdrafts, double enough) {
        tangents.add(new Tangent(Arrays.stream(logPrices).map(Math::exp).toArray(), value, overdrafts));
        Tangent best = Collections.max(tangents, Comparator.comparingDouble(Tangent::value));
        Interval[] moves = Arrays.stream(best.prices)
                .mapToObj(price -> {
                    double log = Math.log(price / scale);
                    return new Interval(
                            Math.expm1(ALLOWED.nearest(log - radius) - log),
                            Math.expm1(ALLOWED.nearest(log + radius) - log));
                })
                .toArray(Interval[]::new);
        LogProgram model = model(best, moves);
        double[] point =
                sessions.lend(model, session -> session.solve(model, settings)).point();
        double gain = point[moves.length] * UNIT * scale;
        double[] next = new double[moves.length];
        boolean held = false;
        for (int k = 0; k < next.length; k++) {
            double share = Math.max(0, Math.min(1, point[k]));
            next[k] = Math.log(best.prices[k]) + Math.log1p(moves[k].least() + share * moves[k].width());
            held |= share > 0.99 || (share < 0.01 && radius < 1);
        }
        // Where the region holds the prices back, a wider one may gain much more.
        boolean worthwhile = gain > enough || (held && gain > settings.gap() * UNIT * scale);
        radius = held ? Math.min(4 * radius, WIDEST) : radius;
        return Optional.of(next).filter(any -> worthwhile);
    }

    /** A linear program, in each price's share of the way across the region and then the height above the best. */
    private LogProgram model(Tangent best, Interval[] moves) {
        int height = moves.length;
        LogProgram.Builder builder = new LogProgram.Builder(height + 1).term(0).power(height, -1);
        for (int k = 0; k < height; k++) {
            builder.constraint().term(0).power(k, -1).constraint().term(-1).power(k, 1);
        }
        for (Tangent tangent : tangents) {
            double atCorner = tangent.value - best.value;
            for (int k = 0; k < height; k++) {
                atCorner += tangent.overdrafts[k] * (best.prices[k] * (1 + moves[k].least()) - tangent.prices[k]);
            }
            builder.constraint().term(-atCorner / (UNIT * scale)).power(height, 1);
            for (int k = 0; k < height; k++) {
                builder.movingPower(k, -tangent.overdrafts[k] * best.prices[k] * moves[k].width() / (UNIT * scale));
            }
        }
        return builder.build();
    }
}
