package dev.posy.study.front;

import dev.posy.api.Explanation;
import java.util.List;
import java.util.Map;

/**
 * One design of a front. Both aims are signed so that less is better: f is the model's own, and g the second.
 *
 * @param limit the most that g was allowed; infinite if it was free
 * @param slope df/dg, which is not above zero; NaN where it is not known
 * @param gap log(f / its bound), or NaN
 * @param discrete the option of each discrete variable
 * @param binding the names of the model's own constraints that bind
 */
record Sample(
        Explanation answer,
        double f,
        double g,
        double limit,
        double slope,
        double gap,
        Map<String, String> discrete,
        List<String> binding) {

    Sample withSlope(double other) {
        return new Sample(answer, f, g, limit, other, gap, discrete, binding);
    }
}
