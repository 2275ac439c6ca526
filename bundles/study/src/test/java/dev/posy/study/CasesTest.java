package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.SolverService;
import dev.posy.api.StopReason;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.solve.ModelSolve;
import dev.posy.api.uncertainty.Situation;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of operating cases. */
class CasesTest extends Studying {
    /** A case is cheapest at the least speed that delivers, so the mean cost is size + E[price · flow²] / size². */
    private static final String PUMP = """
            parameter flow = 3
            parameter price = 1
            parameter wear = 2
            cases "cases.csv"
            variable size, speed adjustable
            cost pump: size
            cost energy: wear * price * speed^2
            require delivers: flow <= size * speed
            """;

    private static double costOf(double meanOfPriceTimesFlowSquared) {
        return 1.5 * Math.cbrt(4 * meanOfPriceTimesFlowSquared);
    }

    private void rows(int count, IntFunction<String> row) {
        file(
                "cases.csv",
                IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "time,flow,price\n", "\n")));
    }

    @Test
    void weightsShareTheMeanAndAnEmptyCellFollowsWhatIsSet() {
        file("cases.csv", "case,flow,price,weight [h]\nlow,1,,3000\nhigh,,2,1000\nfire,50,,0\n");
        Explanation answer =
                proven(solve(model(PUMP).with(List.of(given("flow", 4)))), costOf(0.75 + 0.25 * 2 * 16), 1e-6);
        double size = valueOf(designOf(answer), "size");

        assertThat(robustness(answer).situations()).extracting(Situation::name).containsExactly("low", "high", "fire");
        assertThat(valueOf(robustness(answer).situations().get(2).variables(), "speed"))
                .isCloseTo(50 / size, withinPercentage(1e-3));
        assertThat(valueOf(designOf(answer), "speed")).isCloseTo(1 / size, withinPercentage(1e-3));
    }

    @Test
    void aUnitThatDoesNotFitIsBlamedOnItsHeading() {
        file("cases.csv", "case,price,flow [kg]\nlow,1,2\n");

        assertThatThrownBy(() -> model(PUMP)).hasMessageContaining("cases.csv:1:12: cannot set 'flow'");
    }

    @ParameterizedTest
    @CsvSource({
        "flow, '', unused-parameter",
        "price, '', ''",
        "wear, uniform from 1 to 4, unused-parameter",
        "wear, from 1 to 4, ''",
        "wear, from 1 to 4; design for worst cost, unused-parameter",
        "wear, uniform from 1 to 4; design for nominal cost, ''",
        "wear, lognormal 0.2, ''"
    })
    void aSettingWarnsJustIfItChangesNothing(String name, String spread, String warning) {
        file("cases.csv", "case,flow,price\nlow,1,\nhigh,2,2\n");
        Model model = model(PUMP.replace("wear = 2", "wear = 2 " + spread.replace(';', '\n')));
        Explanation set = solve(model.with(List.of(given(name, 2.5))));
        double change = set.cost().orElseThrow() / solve(model).cost().orElseThrow() - 1;

        assertThat(set.warnings().stream().map(Warning::code).collect(Collectors.joining()))
                .isEqualTo(warning);
        assertThat(Math.abs(change) < 1e-5).isEqualTo(!warning.isEmpty());
    }

    @Test
    void aCaseOfNoWeightMustStillHoldAndTheNominalValuesNeedNot() {
        file("cases.csv", "case,flow,weight\nusual,1,1\nfire,2.5,0\n");
        Explanation answer = proven(
                solve(
                        model(
                                "parameter flow = 100\ncases \"cases.csv\"\nvariable size\ncost c: size\nrequire flow <= size")),
                2.5,
                1e-6);

        assertThat(robustness(answer).situations())
                .extracting(Situation::decides)
                .containsExactly(false, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 300})
    void manyCasesGiveWhatFewWouldAlsoWithZeros(int count) {
        rows(count, r -> "2026-01-01 " + r + ":00," + r % 5 + "," + (1 + r % 5));
        Model model = model(PUMP + "require least: speed >= 1e-4");
        Explanation answer = proven(solve(model), costOf((2 + 3 * 4 + 4 * 9 + 5 * 16) / 5.0), 1e-6);

        assertThat(answer.result().structure().subsystems()).hasSize(count);
        assertThat(answer.model().sensitivities(answer.optimum().orElseThrow()))
                .containsOnlyKeys("wear")
                .hasEntrySatisfying("wear", slope -> assertThat(slope).isCloseTo(1 / 3.0, within(1e-4)));
        assertThat(answer.limits().get(0).price()).isCloseTo(2 / 3.0, within(1e-4));
        proven(solve(model(PUMP + "design for worst cost\nrequire least: speed >= 1e-4")), costOf(5 * 16), 1e-6);
    }

    @Test
    void aParameterWithinAFormulaOfTheCasesHasItsSensitivity() {
        rows(40, r -> "t" + r + "," + (1 + r % 4) + ",1");
        Model model =
                model(PUMP.replace("delivers: flow", "delivers: sqrt(abs(flow^2 - spill))") + "parameter spill = 0.5");
        Explanation answer = proven(solve(model), costOf(7.5 - 0.5), 1e-6);

        assertThat(answer.model().sensitivities(answer.optimum().orElseThrow()).get("spill"))
                .isCloseTo(-0.5 / 7 / 3, within(1e-4));
    }

    @Test
    void casesThatDifferInAnExponentAreWrittenOut() {
        rows(20, r -> "t" + r + "," + (1 + r % 2) + ",1");

        // (x + x²) / 2 + 1.5 / x is least at 1.
        proven(
                solve(
                        model(
                                "parameter flow = 1\nparameter price = 1\ncases \"cases.csv\"\nvariable x\ncost c: x^flow + 1.5 * price / x")),
                2.5,
                1e-6);
    }

    @Test
    void casesRangesADistributionAndACatalogueGoTogether() {
        rows(60, r -> "t" + r + "," + (1 + r % 3) + ",1");
        file("pumps.csv", "name,size,price\nS,2,1\nM,3,3\nL,4,3.5\nXL,6,9\n");
        Explanation answer = solve(model("""
                table pumps = "pumps.csv"
                parameter flow = 3 +- 20 %
                parameter price = 1 lognormal 0.5
                cases "cases.csv"
                variable pump in pumps
                variable speed to 1.1 adjustable
                cost bought: pump.price
                cost energy: price * speed^2
                require delivers: flow <= pump.size * speed
                """));

        // M would do for 3, but not for 3.6.
        proven(answer, 3.5 + Math.exp(0.125) * 14 / 3 / 16, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 40})
    void machinesAreStagedCaseByCase(int count) {
        rows(count, r -> "t" + r + "," + (1.5 + 2 * (r % 4)) + ",1");
        Explanation answer = solve(model("""
                parameter flow = 1
                parameter price = 1
                cases "cases.csv"
                variable size in {2, 4, 8}, running integer to 4 adjustable
                cost c: size / 4 + price * running * size
                require flow <= running * size
                """));

        proven(answer, 0.5 + (2 + 4 + 6 + 8) / 4.0, 1e-6);
        assertThat(robustness(answer).situations().subList(0, 4))
                .extracting(one -> valueOf(one.variables(), "running"))
                .containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void aBinaryVariableIsAdjustedToo() {
        rows(20, r -> "t" + r + "," + (r % 2 == 0 ? 1 : 10) + ",1");

        proven(solve(model("""
                parameter flow = 1
                parameter price = 1
                cases "cases.csv"
                variable size from 1, boost binary adjustable
                cost c: size + 4 * price * boost
                require flow <= size if not boost
                """)), 1 + 2, 1e-6);
    }

    @Test
    void casesThatConflictAreNamed() {
        rows(30, r -> "t" + r + "," + (r == 7 ? 9 : r == 20 ? 1 : 3) + ",1");
        Explanation answer = solve(model(PUMP + "require top: speed <= 2\nrequire scour: flow / size >= 0.25"));

        assertThat(Status.of(answer)).isEqualTo(Status.INFEASIBLE);
        assertThat(robustness(answer).situations()).extracting(Situation::name).containsExactlyInAnyOrder("t7", "t20");
    }

    @Test
    void thePapersMethodTakesEachCaseAsASubsystem() {
        solver.addSolver(new RelaxationSolver());
        rows(50, r -> "t" + r + "," + (1 + r % 2) + ",1");

        assertThat(proven(solve(model(PUMP), Options.defaults().withSolver("relaxation")), costOf(2.5), 2e-6)
                        .result()
                        .cuts()
                        .optimality())
                .isGreaterThanOrEqualTo(50);
    }

    @Test
    void theCasesCanBeWrittenOutAsOneProgram() {
        rows(50, r -> "t" + r + "," + (1 + r % 2) + ",1");
        Model whole = DetailedModel.of(model(PUMP)).uncertainty().orElseThrow().whole();

        proven(solver.explain(whole, solver.solve(whole.program()).result().join()), costOf(2.5), 2e-6);
    }

    @Test
    void aSolveInStagesOutlivesItsService() {
        rows(50, r -> "t" + r + "," + (1 + r % 2) + ",1");
        try (CheckingSolverService next = new CheckingSolverService()) {
            next.addSolver(new InteriorSolver());
            AtomicInteger asked = new AtomicInteger();
            Supplier<Optional<SolverService>> installed = () -> {
                if (asked.incrementAndGet() == 2) {
                    solver.close();
                }
                return Optional.of(asked.get() <= 2 ? solver : next);
            };

            proven(ModelSolve.start(installed, model(PUMP), Options.defaults()).await(), costOf(2.5), 1e-6);
        }
    }

    @Test
    void withNoTimeThereIsNoDesign() {
        rows(50, r -> "t" + r + "," + (1 + r % 2) + ",1");
        Explanation answer = solve(model(PUMP), Options.defaults().withTimeLimit(Duration.ZERO));

        assertThat(answer.result().outcome())
                .isEqualTo(new Outcome.Stopped(StopReason.TIME_LIMIT, Optional.empty(), Optional.empty()));
    }

    @Test
    void aLoggersDateAndTimeNameACaseAlsoWhenTheClocksGoBack() {
        file("cases.csv", "Pump log\nDate;Time;Flow\n25.10.2026;02:00;1,5\n25.10.2026;02:00;2,5\n");

        assertThat(robustness(proven(solve(model(PUMP)), costOf((2.25 + 6.25) / 2), 1e-6))
                        .situations())
                .extracting(Situation::name)
                .containsExactly("25.10.2026 02:00", "25.10.2026 02:00 (case 2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            case,size;a,1            | 'size' is a variable
            case,flwo;a,1            | did you mean 'flow'
            case,flow,weight;a,1,0   | a weight above 0
            case,flow,weight;a,1,-1  | 0 or more
            case,flow,weight;a,1,    | nothing under 'weight'
            case,flow [kg];a,1       | cannot set 'flow'
            case,price;a,1;b,-2      | for b
            """)
    void aTableAtFaultIsRefused(String table, String cause) {
        file("cases.csv", table.replace(';', '\n'));

        assertThatThrownBy(() -> solve(model(PUMP)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
