package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.Quantity;
import dev.posy.api.Variable;
import dev.posy.api.Warning;
import dev.posy.api.check.Review;
import dev.posy.api.check.Utilisation;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import dev.posy.api.solve.ModelSolve;
import dev.posy.fixtures.Examples;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest extends Studying {
    private static final String BOX = """
            parameter load = 12 [kN]
            parameter stress = 200 [MPa]
            variable width [mm], depth [mm], paint [mm]
            cost steel [USD]: 0.1 [USD/mm^2] * width * depth
            cost coat: 2 [USD/mm] * paint
            require strong: 1.5 * load <= stress * width * depth
            require narrow: width <= 6 [mm]
            require squat: depth <= 3 * width
            require covered: paint >= 0.5 [mm]
            """;

    private Review check(Model model, Quantity... design) {
        return studies.check(model, List.of(design), Options.defaults()).await();
    }

    private static Utilisation use(Review review, String name) {
        return review.design().utilisations().stream()
                .filter(use -> use.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double ratio(Review review, String name) {
        return use(review, name).ratio().orElseThrow();
    }

    @Test
    void aChangeThatEndsInACornerIsStillInRoundNumbers() {
        Model model = model("""
                variable x, y, z
                cost all: x + y + z
                require strong: 1234.5678 <= x^2 * y * z^0.1
                require slim: x <= 1.2345678 * y
                """);

        Review review = check(model, given("x", 10), given("y", 9), given("z", 1));

        assertThat(review.mended().orElseThrow().passes()).isTrue();
        assertThat(review.changes()).extracting(change -> change.to().name()).containsExactly("x", "y");
        assertThat(review.changes())
                .allMatch(change -> BigDecimal.valueOf(change.to().value()).precision() <= 5);
    }

    @Test
    void givesEachUtilisationWorstFirstInTheAuthorsUnits() {
        Review review = check(model(BOX), new Quantity("width", 0.5, "cm"), given("depth", 12), given("paint", 1));

        assertThat(review.design().passes()).isFalse();
        assertThat(review.design().utilisations())
                .extracting(Utilisation::name)
                .containsExactly("strong", "narrow", "squat", "covered");
        assertThat(ratio(review, "strong")).isCloseTo(1.5, within(1e-12));
        assertThat(use(review, "strong").sides().unit()).isEqualTo("kN");
        assertThat(use(review, "strong").sides().small()).isCloseTo(18, within(1e-12));
        assertThat(review.design().cost()).isCloseTo(8, within(1e-12));
        assertThat(review.best().orElseThrow().cost().orElseThrow()).isCloseTo(10, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"6.000005, true", "6.00001, false"})
    void aMillionthIsAllowed(double width, boolean passes) {
        assertThat(check(model(BOX), given("width", width), given("depth", 16), given("paint", 1))
                        .design()
                        .passes())
                .isEqualTo(passes);
    }

    @Test
    void whatIsLeftOutIsSetForTheLeastCost() {
        Review review = check(model(BOX), given("width", 6));

        assertThat(review.design().passes()).isTrue();
        assertThat(review.completed()).containsExactly("depth", "paint");
        assertThat(review.design().cost()).isCloseTo(10, within(1e-6));
    }

    @Test
    void orElseForTheLeastOverloadWhichSparesTheOtherConstraints() {
        Review review = check(model(BOX), given("width", 4));

        // The depth must be 22.5 and may be 12.
        assertThat(ratio(review, "strong")).isCloseTo(Math.sqrt(22.5 / 12), within(1e-5));
        assertThat(ratio(review, "squat")).isCloseTo(Math.sqrt(22.5 / 12), within(1e-5));
        assertThat(use(review, "covered").passes()).isTrue();
        assertThat(ratio(review, "covered")).isCloseTo(1, within(1e-6));
    }

    @Test
    void anEqualityThatCannotBeKeptIsOverloadedToo() {
        Review review = check(
                model("variable x, y\nminimize x + y\nrequire a: y == x\nrequire b: y == 8 / x^2"), given("x", 0.5));

        assertThat(ratio(review, "a")).isCloseTo(8, within(1e-4));
        assertThat(ratio(review, "b")).isCloseTo(8, within(1e-4));
    }

    @Test
    void theSmallestChangeLeavesAloneWhatItCan() {
        Review review = check(model(BOX), given("width", 6), given("depth", 13), given("paint", 3));

        assertThat(review.changes())
                .containsExactly(new Review.Change(new Quantity("depth", 13, "mm"), new Quantity("depth", 15, "mm")));
        assertThat(review.mended().orElseThrow().cost()).isCloseTo(15, within(1e-9));
    }

    @Test
    void everySuggestedChangePassesAndNoSampledDesignIsNearer() {
        Model model = model(BOX);
        Random random = new Random(33);
        for (int trial = 0; trial < 12; trial++) {
            double width = 1 + 9 * random.nextDouble();
            double depth = 2 + 12 * random.nextDouble();
            Review review = check(model, given("width", width), given("depth", depth), given("paint", 1));
            List<Quantity> mended = review.mended().orElseThrow().variables();
            DoubleBinaryOperator distance = (w, d) -> Math.max(w / width, width / w) + Math.max(d / depth, depth / d);

            assertThat(check(model, mended.toArray(Quantity[]::new)).design().passes())
                    .isTrue();
            for (double w = Math.sqrt(30); w <= 6; w += 0.01) {
                assertThat(distance.applyAsDouble(
                                mended.get(0).value(), mended.get(1).value()))
                        .isLessThan(distance.applyAsDouble(w, Math.max(depth, 90 / w)) + 5e-3);
            }
        }
    }

    @Test
    void aChoiceThatMustChangeGetsTheCheapestOptionThatWillDo() {
        Review review = check(
                read(Examples.path("station.posy")),
                Quantity.text("pump", "S-40"),
                Quantity.text("drive", "belt"),
                given("booster.built", 0));

        assertThat(review.completed()).isEmpty();
        assertThat(ratio(review, "reach")).isCloseTo(52.0 / 31, within(1e-12));
        assertThat(review.changes()).extracting(Review.Change::to).containsExactly(Quantity.text("pump", "M-65"));
    }

    @Test
    void aModelThatCannotBeSolvedIsCheckedAndCanBeSet() {
        Model model = model(
                "parameter most = 9\nvariable x, y, z\nminimize sin(x) + y^x + z\nrequire low: y^x <= most\nrequire tall: z >= x^y");

        Review review = check(model.with(List.of(given("most", 16))), given("x", 3), given("y", 2));

        assertThat(ratio(review, "low")).isCloseTo(0.5, within(1e-12));
        assertThat(review.design().cost()).isCloseTo(Math.sin(3) + 8 + 9, within(1e-6));
        assertThat(review.best()).isEmpty();
        assertThat(review.warnings()).extracting(Warning::code).containsExactly("unsolvable");
    }

    @Test
    void itsStandInIsNeverSolved() {
        Explanation answer = ModelSolve.start(
                        () -> Optional.of(solver),
                        model("variable x from 1 to 2\nminimize 2 + sin(x)"),
                        Options.defaults())
                .await();

        assertThat(Status.of(answer)).isEqualTo(Status.FAILED);
    }

    @Test
    void whatCannotBeSetIsAskedForByName() {
        Model model = model("variable x, y\nrequire wave: sin(x) + y <= 3");

        assertThat(check(model, given("x", 1), given("y", 1)).design().passes()).isTrue();
        assertThatThrownBy(() -> check(model, given("y", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("also gives x");
    }

    @Test
    void temperaturesAndLimitsOfZeroHaveMargins() {
        Review review = check(model("""
                allow signomials
                variable rise [K], a, b
                minimize a + b + rise / 1 [K]
                require hot: 35 [degC] + rise <= 90 [degC]
                require gentle: rise <= 80 [K]
                require order: a - b <= 0
                """), given("rise", 60), given("a", 1), given("b", 3));

        assertThat(use(review, "hot").ratio()).isEmpty();
        assertThat(use(review, "hot").passes()).isFalse();
        assertThat(use(review, "hot").margin().value()).isCloseTo(-5, within(1e-9));
        assertThat(ratio(review, "gentle")).isCloseTo(0.75, within(1e-12));
        assertThat(use(review, "order").ratio()).isEmpty();
        assertThat(use(review, "order").margin().value()).isEqualTo(2);
    }

    @Test
    void aValueOffItsStepsOrAFormulaWithNoValueFails() {
        Model model = model(
                "allow signomials\nvariable t from 4 to 40 step 0.5, x from 0 to 2\nminimize t + x\nrequire pole: 1 / x <= 5");

        assertThat(use(check(model, given("t", 4.3), given("x", 1)), "t.choices")
                        .passes())
                .isFalse();
        Review atThePole = check(model, given("t", 4.5), given("x", 0));
        assertThat(atThePole.design().passes()).isFalse();
        assertThat(atThePole.warnings()).extracting(Warning::code).contains("no-value");
    }

    @Test
    void anOutsideFunctionIsCalledAtTheDesign() {
        Model model = model(
                "function drag(v from 1 to 50) from outside\nvariable speed\nminimize 100 / speed\nrequire thrust: drag(speed) <= 50");
        Options options = Options.defaults().withFunction("drag", inputs -> Reply.of(inputs[0] * inputs[0] / 2));

        Review review =
                studies.check(model, List.of(given("speed", 12)), options).await();

        assertThat(ratio(review, "thrust")).isCloseTo(1.44, within(1e-6));
        assertThat(review.changes().get(0).to().value()).isCloseTo(10, within(2e-3));
    }

    @Test
    void aPlainProgramIsCheckedToo() {
        ProgramBuilder builder = Program.builder("plain");
        Variable x = builder.variable("x");
        Variable y = builder.variable("y");
        Program program =
                builder.cost(x.plus(y)).require("area", x.times(y).atLeast(4)).build();

        Review review = check(Model.of(program), given("x", 1));

        assertThat(review.design().cost()).isCloseTo(5, within(1e-6));
        assertThat(review.best().orElseThrow().cost().orElseThrow()).isCloseTo(4, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            widht | 1 |    | did you mean 'width'
            width | 1 | kg | it is in mm
            width | -1 |   | above zero
            """)
    void aBadEntryIsRefused(String name, double value, String unit, String cause) {
        assertThatThrownBy(() -> check(
                        model(BOX),
                        new Quantity(name, value, Objects.toString(unit, "")),
                        given("depth", 1),
                        given("paint", 1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
