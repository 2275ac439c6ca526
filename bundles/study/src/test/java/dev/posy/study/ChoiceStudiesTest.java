package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.api.Explanation;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.Source;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.job.RunnerUp;
import dev.posy.api.job.RunnersUp;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.Status;
import dev.posy.api.outside.Reply;
import dev.posy.modelling.Expression;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.RowChoice;
import dev.posy.modelling.Scope;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceStudiesTest extends Studying {
    private static final double[] PRICES = {5, 7, 12};
    private static final double[] HEADS = {10, 16, 25};

    /** A pump, and a booster that adds 10 to its head. */
    private static Model station(double lift) {
        ModelBuilder builder = new ModelBuilder("station");
        RowChoice pump = builder.row("pump", "pumps", List.of("A", "B", "C"));
        Expression head = pump.column("head", "", HEADS);
        Scope booster = builder.optional("booster");
        builder.cost("pump", pump.column("price", "", PRICES));
        booster.cost("bought", Expression.of(4));
        builder.when(booster.built().not()).require("alone", head.atLeast(Expression.of(lift)));
        booster.require("boosted", head.plus(Expression.of(10)).atLeast(Expression.of(lift)));
        return builder.build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aConditionPassesToASubsystemOnlyForTheCallerThatHasIt(boolean conditionalFirst) {
        ModelBuilder builder = new ModelBuilder("shed");
        Scope heater = builder.optional("heater");
        heater.cost("bought", Expression.of(1));
        List<Runnable> costs = List.of(
                () -> builder.subsystem("shed").cost("rent", Expression.of(5)),
                () -> builder.when(heater.built()).subsystem("shed").cost("power", Expression.of(100)));
        costs.get(conditionalFirst ? 1 : 0).run();
        costs.get(conditionalFirst ? 0 : 1).run();
        assertThat(solve(builder.build(), Options.defaults()).cost().orElseThrow())
                .isCloseTo(5, within(1e-5));
    }

    private static OptionalDouble cheapest(double lift, BiPredicate<Integer, Integer> allowed) {
        return IntStream.range(0, 6)
                .filter(both -> allowed.test(both / 2, both % 2) && HEADS[both / 2] + 10 * (both % 2) >= lift)
                .mapToDouble(both -> PRICES[both / 2] + 4 * (both % 2))
                .min();
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 15, 19, 24, 26, 30})
    void theRunnersUpAreThoseOfEnumeration(double lift) {
        List<RunnerUp> rivals = solve(station(lift), Options.defaults().withRunnersUp(true))
                .facts()
                .get(RunnersUp.class)
                .orElseThrow()
                .all();
        int pump = "ABC".indexOf(rivals.get(0).chosen().option());
        int built = rivals.get(1).chosen().option().equals("built") ? 1 : 0;
        List<OptionalDouble> expected =
                List.of(cheapest(lift, (p, b) -> p != pump), cheapest(lift, (p, b) -> b != built));

        for (int r = 0; r < 2; r++) {
            assertThat(rivals.get(r).cost().orElse(-1.0))
                    .isCloseTo(expected.get(r).orElse(-1), within(1e-6));
            assertThat(rivals.get(r).status())
                    .isEqualTo(expected.get(r).isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
        }
    }

    @Test
    void aChoiceThatIsSetHasNoRunnerUp() {
        Explanation answer = solve(
                station(8).with(List.of(Quantity.text("pump", "B"))),
                Options.defaults().withRunnersUp(true));

        assertThat(answer.facts().get(RunnersUp.class).orElseThrow().all())
                .extracting(rival -> rival.chosen().name())
                .containsExactly("booster");
    }

    @Test
    void aCatalogueWithNoRowThatWillDoIsNamed() {
        file("pipes.csv", "name,rating [bar],price\nPN10,10,3\nPN16,16,4\n");

        Explanation answer = solve(
                model(
                        "table pipes = \"pipes.csv\"\nvariable size in pipes\nminimize size.price\nrequire rated: size.rating >= 25 [bar]"),
                Options.defaults());

        assertThat(answer.findings())
                .containsEntry(
                        "rated",
                        "No row of 'pipes' meets it. The nearest is PN16, with which 25 bar would have to be at most 16 bar.");
    }

    private Model withPumps(String statements) {
        file("pumps.csv", "name,price,head,stock\nA,5,10,no\nB,7,16,yes\nC,12,,yes\n");
        return model("table pumps = \"pumps.csv\"\n" + statements.replace(';', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            variable p in pumps;cost all: p.price;cost wait: 3 if p.stock == "no"                                # 7
            variable p in pumps;cost all: p.price;cost wait: 1 if p != "B"                                       # 6
            variable p in pumps for i in 1..2;cost all: sum(p[i].price for i in 1..2) + sum(3 for i in 1..2 if p[i].price < 4 * i) # 13
            subsystem s {;variable p in pumps;cost all: p.price;};let own = s.p.price;cost more: own if s.p.price * 2 < 12 # 7
            optional subsystem s {;variable p in pumps;cost all: p.price;};cost base: 1;cost none: 8 if not s.p.price > 6 # 8
            """)
    void aConditionMayAskAboutAChosenRow(String statements, double least) {
        Model model = withPumps(statements);
        Explanation answer = solve(model, Options.defaults());

        assertThat(answer.cost().orElseThrow()).isCloseTo(least, within(1e-6));
        assertThat(
                        DetailedModel.of(model)
                                .assess(answer.optimum().orElseThrow().design())
                                .orElseThrow()
                                .costWorkings()
                                .stream()
                                .mapToDouble(working -> working.result().value())
                                .sum())
                .isCloseTo(least, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            variable p in pumps;cost all: p.price;cost more: 1 if p.head > 12             # the row may be chosen, and the condition
            variable p in pumps;cost all: p.price;variable x if p == "A"                  # the design decides this
            choose c {;subsystem a {;cost all: 1;};};cost more: 1 if c == "a"             # whether one of them is built
            choose c {;subsystem a {;cost all: 1;};};cost more: 1 if c.a.built            # as in a.built
            variable p in pumps;cost all: p.price;require p != "A"                        # to leave a row out
            variable a binary, b binary;cost all: a + b;require not (a and b)             # a switch is 1 or 0
            """)
    void aChoiceThatIsMisusedIsToldHowToAsk(String statements, String advice) {
        assertThatThrownBy(() -> withPumps(statements))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pumps[A].price", "pumps[B].price"})
    void theCellsOfACatalogueCannotBeSet(String cell) {
        Model model = withPumps("variable p in pumps;cost all: p.price + pumps[A].price");

        assertThatThrownBy(() -> model.with(List.of(given(cell, 90))))
                .hasMessageContaining("a row is chosen from pumps");
    }

    @Test
    void aPositiveVariableThatIsBestAtZeroIsWarnedOf() {
        Model model = model("allow signomials\nvariable x from -1 to 1, y to 3\ncost all: 2 + x + y");

        assertThat(solve(model, Options.defaults()).warnings())
                .extracting(Warning::code)
                .contains("not-attained");
    }

    @Test
    void aTableOfScenariosFixesRows() {
        List<Sweep.Scenario> scenarios =
                studies.scenarios(Source.of(file("cases.csv", "scenario,pump\nlarge,C\nfree,\n")), station(8));

        assertThat(scenarios)
                .containsExactly(
                        new Sweep.Scenario("large", List.of(Quantity.text("pump", "C"))),
                        new Sweep.Scenario("free", List.of()));
    }

    @Test
    void rowsGoWithOutsideFunctionsAndExponentials() {
        file("fans.csv", "name,size,price\nS,1,1\nM,2,3\nL,4,9\n");
        String fans =
                "table fans = \"fans.csv\"\nvariable fan in fans\nvariable speed from 0.1 to 20\nrequire flow: fan.size * speed >= 4\n";
        Options options = Options.defaults().withFunction("noise", inputs -> Reply.of(inputs[0] * inputs[0]));

        Explanation outside = solve(
                model("function noise(v from 0.1 to 20) from outside\n" + fans + "minimize fan.price + noise(speed)"),
                options);
        Explanation series = solve(model(fans + "minimize fan.price + exp(speed)"), options);

        assertThat(outside.cost().orElseThrow()).isCloseTo(7, within(1e-3));
        assertThat(series.cost().orElseThrow()).isCloseTo(3 + Math.exp(2), within(1e-3));
    }

    @Test
    void twoRowsMayNotShareAName() {
        assertThatThrownBy(() -> new ModelBuilder("shaft").row("bearing", "bearings", List.of("6307", "6308", "6307")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("bearings has two rows named '6307'");
    }
}
