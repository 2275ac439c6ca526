package dev.posy.modelling;

import static dev.posy.modelling.Expression.of;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Bound;
import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Weights;
import dev.posy.api.model.DetailedModel;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The judge at designs of the test's own choosing, which no solver has seen. */
class JudgeTest {
    private final ModelBuilder builder = new ModelBuilder("test");
    private final Unknown x = builder.variable("x", "");

    /** The helpers are all 1, so the program knows nothing of what the formulas come to. */
    private static Design at(Model model, double value) {
        double[] logs = new double[model.program().variables().size()];
        logs[0] = Math.log(value);
        return Design.of(model.program(), logs);
    }

    @Test
    void aDesignThatMissesAConstraintIsRejectedWhateverItsHelpersSay() {
        builder.require("norm", x.pow(2).plus(of(9)).pow(0.5).atMost(of(5)));
        DetailedModel model = DetailedModel.of(builder.minimize(x.reciprocal()).build());
        assertThat(model.objection(at(model, 4 * (1 + 1e-7)))).isEmpty();
        assertThat(model.objection(at(model, 4.001)))
                .hasValueSatisfying(why -> assertThat(why).contains("'norm' has 5.0008 against 5"));
    }

    @Test
    void aDesignAtWhichAFormulaHasNoValueIsRejected() {
        builder.require("root", of(2).minus(x).pow(0.5).atLeast(of(0)));
        DetailedModel model = DetailedModel.of(builder.minimize(x.reciprocal()).build());
        assertThat(model.objection(at(model, 2 + 1e-8))).isEmpty();
        assertThat(model.objection(at(model, 2.01)))
                .hasValueSatisfying(why -> assertThat(why).contains("negative number"));
    }

    @Test
    void aCostOrABoundThatTheFormulasDoNotBearOutIsNoProof() {
        DetailedModel model = DetailedModel.of(
                builder.minimize(Expression.max(List.of(x, of(0.25)))).build());
        assertThat(model.cost(at(model, 3))).isCloseTo(3, within(1e-12));
        assertThat(model.objection(at(model, 3)))
                .hasValueSatisfying(why -> assertThat(why).contains("costs 3 and not 1"));

        Bound bound = new Bound(1, Weights.of(new double[model.program().termCount()]));
        assertThat(model.judged(new Outcome.Optimal(at(model, 1), bound))).isInstanceOf(Outcome.Optimal.class);
        assertThat(model.judged(new Outcome.Optimal(at(model, 0.5), bound)))
                .isInstanceOfSatisfying(
                        Outcome.Failed.class,
                        failed -> assertThat(failed.reason()).contains("past the bound"));
    }

    @Test
    void aLawMayPassThroughHundredsOfDecades() {
        builder.require(
                "steep", x.pow(400).plus(x.pow(399).times(10)).pow(1 / 400.0).atMost(of(20)));
        DetailedModel model = DetailedModel.of(builder.minimize(x).build());
        assertThat(model.checks(at(model, 10)).get(0).sides().small())
                .isCloseTo(10 * Math.pow(2, 1 / 400.0), within(1e-10));
    }

    @Test
    void theRowsOfATemplateMayDifferInTheirUnitsAndTheirExponents() {
        Template law = Template.of(2, column -> column.get(0).pow(column.get(1)));
        builder.let("area", law.of(builder.parameter("side", 3, "m"), builder.parameter("two", 2, "")));
        builder.let("volume", law.of(builder.parameter("edge", 2, "m"), builder.parameter("three", 3, "")));
        builder.let("square", law.of(x, of(2)));
        DetailedModel model = DetailedModel.of(builder.minimize(x).build());
        assertThat(model.values(at(model, 1)))
                .containsExactly(
                        new Quantity("area", 9, "m^2"),
                        new Quantity("volume", 8, "m^3"),
                        new Quantity("square", 1, ""));
        assertThatIllegalArgumentException().isThrownBy(() -> law.of(x));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Template.of(1, column -> column.get(0).declared("d", Unit.ONE)));
    }
}
