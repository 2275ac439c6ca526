package dev.posy.modelling.study;

import dev.posy.api.Explanation;
import dev.posy.modelling.assessed.Assessed;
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
import java.util.stream.IntStream;

/** Finds the smallest change that makes a design pass, in round numbers. */
final class Mending {
    private static final int[] DIGITS = {4, 5, 6, 8};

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

    /** The design with the fewest digits that passes. Where a choice has to change, it has the cheapest option that will do. */
    Optional<Assessed> rounded(Point nearest) {
        return Arrays.stream(DIGITS)
                .mapToObj(digits -> new Completion(
                                inquiry,
                                IntStream.range(0, given.length)
                                        .mapToDouble(j -> rounded(j, nearest.value(j), digits))
                                        .toArray())
                        .complete())
                .filter(Assessed::passes)
                .findFirst();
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
