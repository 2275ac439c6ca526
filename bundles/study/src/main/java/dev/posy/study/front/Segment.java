package dev.posy.study.front;

import java.util.function.DoubleUnaryOperator;

/** The stretch of a front between two neighbours, of which the first has the better f. Lengths are shares of the whole front's extent. */
final class Segment {
    /** So much of its length counts as a bend, so that a straight front gets even steps. */
    private static final double EVEN = 0.01;

    private static final double LEAST_SHARE = 0.15;

    /** What the last solve here has shown. */
    enum Lead {
        NONE,
        /** It found nothing new, so the rest may be empty too. */
        GAP,
        /** The first neighbour's own curve goes on. */
        ARC,
        /** It found no design at all. */
        LOST
    }

    final Sample first;
    final Sample second;

    /** Up to this g, no design is better than the second neighbour. */
    double emptyTo;

    Lead lead = Lead.NONE;

    private final Extent extent;

    /** How far the two ends of a front are apart in each aim, and the least difference in g that is worth a solve. */
    record Extent(double f, double g, double resolution) {}

    Segment(Sample first, Sample second, double emptyTo, Extent extent) {
        this.first = first;
        this.second = second;
        this.emptyTo = Math.max(emptyTo, second.g());
        this.extent = extent;
    }

    boolean isOpen() {
        return lead != Lead.LOST && first.g() - emptyTo > 2 * extent.resolution;
    }

    boolean isJoined() {
        return first.discrete().equals(second.discrete()) && emptyTo - second.g() <= extent.resolution;
    }

    /** How far the front may be from what is drawn: about the height of the tangents' triangle over the chord, or of the corner of a step. */
    double doubt() {
        double width = (first.g() - emptyTo) / extent.g;
        double height = (second.f() - first.f()) / extent.f;
        double length = Math.hypot(width, height);
        double chord = Math.atan2(height, width);
        return isJoined()
                ? length * ((Math.abs(angleAt(first) - chord) + Math.abs(angleAt(second) - chord)) / 4 + EVEN)
                : width * height / length;
    }

    /** A slope that is not known is taken for upright. */
    private double angleAt(Sample end) {
        return Double.isNaN(end.slope()) ? Math.PI / 2 : Math.atan(-end.slope() * extent.g / extent.f);
    }

    /** The next limit: where the tangents meet, which finds a kink at once; just short of the first neighbour, to prove a gap; or midway. */
    double probe() {
        if (lead == Lead.GAP) {
            return first.g() - extent.resolution;
        }
        double width = first.g() - emptyTo;
        double meeting = (second.f() - first.f() + first.slope() * width) / (first.slope() - second.slope()) / width;
        double share = !isJoined()
                ? 0.5
                : Double.isNaN(second.slope()) ? 2 * LEAST_SHARE : meeting > 0 && meeting < 1 ? meeting : 0.5;
        return emptyTo + width * Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, share));
    }

    Sample nearerTo(double g) {
        return first.g() - g < g - second.g() && Double.isFinite(first.limit()) ? first : second;
    }

    /**
     * For a geometric program, log |f| is convex in log |g| (concave where f is maximized). So the front lies between the chord and the
     * two tangents, which the weights prove. Returns the most by which they differ, with the gaps of the solves.
     */
    double provenGap() {
        DoubleUnaryOperator log = value -> Math.signum(value) * Math.log(Math.abs(value));
        double width = log.applyAsDouble(first.g()) - log.applyAsDouble(second.g());
        double chord = (log.applyAsDouble(second.f()) - log.applyAsDouble(first.f())) / width;
        double flatter = Math.max(0, chord - steepnessOf(first));
        double steeper = Math.max(0, steepnessOf(second) - chord);
        double triangle = Double.isNaN(steeper)
                ? width * flatter
                : flatter == 0 || steeper == 0 ? 0 : width / (1 / flatter + 1 / steeper);
        return triangle + Math.max(first.gap(), second.gap());
    }

    private static double steepnessOf(Sample end) {
        return -end.slope() * Math.abs(end.g() / end.f());
    }
}
