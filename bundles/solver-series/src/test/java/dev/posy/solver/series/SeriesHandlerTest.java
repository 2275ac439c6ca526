package dev.posy.solver.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Choice;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Variable;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.service.CheckingSolverService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesHandlerTest {
    private final ProgramBuilder builder = Program.builder("exponential");
    private final Variable u = builder.variable("u");
    private final Variable v = builder.variable("v");

    private Outcome solve() {
        try (CheckingSolverService service = new CheckingSolverService()) {
            service.addSolver(new InteriorSolver());
            return service.solve(builder.build()).result().join().outcome();
        }
    }

    private void assertProves(double least) {
        assertThat(solve()).isInstanceOfSatisfying(Outcome.Optimal.class, optimal -> {
            assertThat(optimal.design().cost()).isCloseTo(least, withinPercentage(1e-4));
            assertThat(optimal.bound().value()).isBetween(least * (1 - 2e-6), least * (1 + 1e-12));
        });
    }

    /** exp(u)/uⁿ is least at n. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 1, 7, 40, 120})
    void theSeriesGrowsAsLongAsItsArgumentNeeds(double n) {
        builder.cost(v.times(u.pow(-n))).requireExponential("grows", u, false, v);

        assertProves(Math.exp(n - n * Math.log(n)));
    }

    @Test
    void lessOneKeepsTheDigitsOfASmallArgument() {
        builder.cost(v).require("least", u.atLeast(1e-9)).requireExponential("grows", u, true, v);

        assertProves(Math.expm1(1e-9));
    }

    /** The series that is first written out allows a u of 30 and more. */
    @Test
    void aLongerSeriesCanShowThatThereIsNoDesign() {
        builder.cost(u)
                .require("least", u.atLeast(30))
                .require("most", v.atMost(1e13))
                .requireExponential("grows", u, false, v);

        assertThat(solve()).isInstanceOf(Outcome.Infeasible.class);
    }

    @Test
    void itsCutsServeTheBranchesOfAWholeNumber() {
        builder.choose(u, Choice.wholeNumbers()).cost(v.times(u.pow(-30.4))).requireExponential("grows", u, false, v);

        assertProves(Math.exp(30 - 30.4 * Math.log(30)));
    }
}
