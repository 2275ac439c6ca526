package dev.posy.modelling.recourse;

import dev.posy.modelling.extreme.IntervalExtension;
import dev.posy.modelling.varying.Realisation;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** The values of a parameter with ends, where its coordinate is −1, 0 and 1. */
record Span(double low, double nominal, double high) {
    static Span of(IntervalExtension quantity, Realisation point, int coordinate) {
        DoubleUnaryOperator at =
                t -> quantity.at(point.with(Map.of(coordinate, t))).value(0);
        return new Span(at.applyAsDouble(-1), at.applyAsDouble(0), at.applyAsDouble(1));
    }

    double coordinateOf(double value) {
        double side = value > nominal ? high - nominal : nominal - low;
        return side == 0 ? 0 : Math.max(-1, Math.min(1, (value - nominal) / side));
    }
}
