package dev.posy.solver.signomial.factorable.relaxation;

import dev.posy.api.factorable.Operation;

/** Lines that lie below or above a function of one variable all over a range. */
record Curve(Operation function, double least, double most) {
    /** The line intercept + slope · x. */
    record Line(double slope, double intercept) {
        double at(double x) {
            return intercept + slope * x;
        }
    }

    static final Operation EXP = new Operation(Operation.Kind.EXP, new int[0], new double[0]);

    private static final int TANGENT_STEPS = 4;

    /** The highest below it at a point, or with the side −1 the lowest above. Its intercept is not finite if there is none. */
    Line support(double x, int side) {
        if (function.kind() == Operation.Kind.EXP
                || function.kind() == Operation.Kind.LOG
                || least >= 0
                || most <= 0
                || isConvexAcrossZero()) {
            return side * curvature() > 0 ? tangent(x) : secant(side);
        } else if (function.numbers()[0] < 0) {
            return new Line(0, Double.NaN);
        }
        // The envelope's slope is the function's own, or that of a line from one end that touches it elsewhere.
        Line best = shifted(function.slopeAt(x), side);
        for (double end : new double[] {least, most}) {
            double other = least + most - end;
            for (int step = 0; step < TANGENT_STEPS && other != end && Double.isFinite(other + end); step++) {
                Line line = shifted((function.valueAt(other) - function.valueAt(end)) / (other - end), side);
                best = side * line.at(x) > side * best.at(x) || !Double.isFinite(best.intercept) ? line : best;
                other = touching(line.slope, side);
            }
        }
        return best;
    }

    private boolean isConvexAcrossZero() {
        return function.kind() == Operation.Kind.EVEN_POWER && function.numbers()[0] >= 1;
    }

    /** 1 where it is convex, and −1 where it is concave. */
    private int curvature() {
        return switch (function.kind()) {
            case EXP -> 1;
            case LOG -> -1;
            default ->
                (function.numbers()[0] > 0 && function.numbers()[0] < 1 ? -1 : 1)
                        * (function.kind() == Operation.Kind.ODD_POWER && most <= 0 ? -1 : 1);
        };
    }

    Line tangent(double x) {
        double slope = function.slopeAt(x == 0 && most <= 0 && isConvexAcrossZero() ? -Range.TINY : x);
        return new Line(slope, function.valueAt(x) - slope * x);
    }

    /** Towards an end that is infinite, only |x| has a slope other than zero that stays on its side. */
    private Line secant(int side) {
        double low = Math.abs(least) == Range.TINY ? 0 : least;
        double high = Math.abs(most) == Range.TINY ? -0.0 : most;
        if (Double.isFinite(high - low) && high > low) {
            double slope = (function.valueAt(high) - function.valueAt(low)) / (high - low);
            double near = Math.abs(low) < Math.abs(high) ? low : high;
            return new Line(slope, function.valueAt(near) - slope * near);
        } else if (function.isKinked() && side < 0 && Double.isFinite(Math.min(Math.abs(low), Math.abs(high)))) {
            return Double.isFinite(low) ? new Line(1, Math.abs(low) - low) : new Line(-1, Math.abs(high) + high);
        }
        return new Line(0, Double.NaN);
    }

    /** The line of this slope that touches a power from one side. */
    private Line shifted(double slope, int side) {
        double x = touching(slope, side);
        return new Line(slope, function.valueAt(x) - slope * x);
    }

    /** Where f − slope · x is least or greatest: at an end, at zero, or where the slopes are equal. */
    private double touching(double slope, int side) {
        double exponent = function.numbers()[0];
        double level = Math.pow(Math.abs(slope) / exponent, 1 / (exponent - 1));
        double best = 0;
        for (double candidate : new double[] {least, most, Math.min(level, most), Math.max(-level, least)}) {
            double far = Math.max(-1e100, Math.min(1e100, candidate));
            double height = side * (function.valueAt(far) - slope * far);
            best = !(height >= side * (function.valueAt(best) - slope * best)) ? candidate : best;
        }
        return best;
    }
}
