package dev.posy.solver.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posy.api.Bound;
import dev.posy.api.Explanation;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A bound above the cost of a design is a fault. These see the search's own claims, before the service checks them. */
class FalseBoundsTest extends OutsideFixture {
    /** The optimum is 200, at x = 100. */
    private Explanation solve(double slope) throws IOException {
        return solve(
                read("function f(a from 0.001 to 200) from outside;variable x;minimize f(x) + 10000 / x"),
                Options.defaults().withFunction("f", at -> Reply.of(at[0], slope)));
    }

    private static Outcome withTooHighABound(Outcome master) {
        Outcome.Optimal optimal = (Outcome.Optimal) master;
        return new Outcome.Optimal(
                optimal.design(),
                new Bound(1.001 * optimal.bound().value(), optimal.bound().weights()));
    }

    @Test
    void aCutThatPassesAboveAValueIsLoweredAndTheSolveGoesOn() throws IOException {
        List<Outcome> claims = claimsWith((master, outcome) -> outcome);
        Explanation answer = solve(1 + 9e-7);

        assertOptimal(answer, 200);
        assertThat(claims)
                .singleElement()
                .matches(claim -> claim.proven().orElseThrow().value() < 200 * (1 + 1e-9));
    }

    @Test
    void aBoundThatStaysAboveTheDesignEndsFailedWithNone() throws IOException {
        List<Outcome> claims = claimsWith((master, outcome) -> withTooHighABound(outcome));
        Explanation answer = solve(1);

        assertThat(Status.of(answer)).isEqualTo(Status.FAILED);
        assertThat(claims)
                .singleElement()
                .matches(claim -> claim.best().isPresent() && claim.proven().isEmpty());
    }
}
