package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.modelling.assessed.Point;
import dev.posy.modelling.restated.Nearest;
import dev.posy.modelling.restated.Restating;
import dev.posy.modelling.written.Domain;
import dev.posy.modelling.written.WrittenModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Finds the smallest change that makes a design pass, in round numbers. */
final class Mending {
    private static final int FEW_DIGITS = 4;
    private static final int ALL_DIGITS = 8;

    /** Rounding to five digits moves a variable by up to 1e-4, and a constraint by a few times that. */
    private static final double ROOM = 5e-4;

    private final Inquiry inquiry;
    private final WrittenModel written;
    private final double[] given;

    /** {@code given} is NaN where any value will do. */
    Mending(Inquiry inquiry, double[] given) {
        this.inquiry = inquiry;
        this.given = given;
        written = inquiry.model().subject().written();
    }

    /** The solve of the distance. */
    Explanation nearest() {
        return inquiry.solve(Restating.of(Map.of(), read -> Nearest.to(given, read)));
    }

    /**
     * The design with the fewest digits that passes. Where a choice has to change, it has the cheapest option that will do. In a corner
     * of the constraints no rounding passes, so the second try is from a little inside it.
     */
    Optional<Inquiry.Tried> rounded(Point nearest) {
        return rounded(nearest, FEW_DIGITS)
                .or(() -> inside(nearest).flatMap(point -> rounded(point, FEW_DIGITS + 1)))
                .or(() -> rounded(nearest, ALL_DIGITS));
    }

    /** The nearest design that has room to be rounded, and changes no other variables. */
    private Optional<Point> inside(Point nearest) {
        double[] unchanged = new double[given.length];
        Arrays.setAll(unchanged, j -> rounded(j, nearest.value(j), FEW_DIGITS) == given[j] ? given[j] : Double.NaN);
        double[] changed = new double[given.length];
        Arrays.setAll(changed, j -> Double.isNaN(unchanged[j]) ? given[j] : Double.NaN);
        Explanation answer = inquiry.solveHolding(unchanged, rest -> Nearest.to(changed, rest.withRoom(ROOM)));
        return answer.cost().map(any -> Inquiry.pointOf(answer).beneath(unchanged));
    }

    private Optional<Inquiry.Tried> rounded(Point point, int digits) {
        double[] design = new double[given.length];
        Arrays.setAll(design, j -> rounded(j, point.value(j), digits));
        return Optional.of(new Completion(inquiry, design).complete())
                .filter(tried -> tried.whole().passes());
    }

    /** It is rounded onwards, away from the value that failed. A move of a hundredth of the last digit is the solver's noise. */
    private double rounded(int variable, double value, int digits) {
        Domain domain = written.domainOf(variable);
        double from = given[variable];
        if (Double.isNaN(from) || (domain.isTabular() && value != from)) {
            return Double.NaN;
        } else if (domain.allowed().isDiscrete()) {
            return value;
        }
        double noise = Math.pow(10, -2 - digits);
        return Math.abs(value - from) <= noise * (from == 0 ? 1 : Math.abs(from))
                ? from
                : BigDecimal.valueOf(value + noise / 10 * Math.abs(value) * Math.signum(from - value))
                        .round(new MathContext(digits, value > from ? RoundingMode.CEILING : RoundingMode.FLOOR))
                        .doubleValue();
    }
}
