package dev.posy.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Quantity;
import dev.posy.api.Remedy;
import dev.posy.api.Result;
import dev.posy.api.Source;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.fixtures.Examples;
import dev.posy.modelling.Expression;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Unit;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
    private final CheckingSolverService solver = new CheckingSolverService();
    private final Studies studies = new Studies(solver);

    @BeforeEach
    void assemble() {
        solver.addSolver(new InteriorSolver());
        solver.addSolver(new RelaxationSolver());
    }

    @AfterEach
    void close() {
        solver.close();
    }

    private static Model example(String name) throws IOException {
        return new PosyAdapter().read(Source.of(Examples.path(name)));
    }

    private List<Sweep.Point> sweep(Model model, Options options, Sweep.Axis... axes) {
        List<Sweep.Point> points = new ArrayList<>();
        studies.sweep(model, studies.grid(List.of(axes)), options, points::add)
                .done()
                .join();
        return points;
    }

    private static Result result(Sweep.Point point) {
        return point.answer().orElseThrow().result();
    }

    @Test
    void anInfeasiblePointEndsNothingAndChangesOfTheBindingSetAreMarked() throws IOException {
        List<Sweep.Point> points =
                sweep(example("beam.posy"), Options.defaults(), new Sweep.Axis("perimeter", 10, 24, 20, false, ""));
        assertThat(points.subList(0, 4)).allMatch(point -> result(point).outcome() instanceof Outcome.Infeasible);
        assertThat(points.subList(4, 20)).allMatch(point -> result(point).outcome() instanceof Outcome.Optimal);
        assertThat(1 / result(points.get(19)).outcome().best().orElseThrow().cost())
                .isCloseTo(182.25, within(1e-3));
        assertThat(points.get(7).noLongerBinding()).containsExactly("area");
    }

    @Test
    void anInfeasibleBeamIsToldWhatWouldDo() throws IOException {
        Sweep.Point point = sweep(
                        example("beam.posy"), Options.defaults(), new Sweep.Axis("perimeter", 12.6, 12.6, 1, false, ""))
                .get(0);
        assertThat(point.answer().orElseThrow().remedies())
                .extracting(Remedy::value)
                .containsExactly(12.65);
    }

    @Test
    void aValueThatLeavesNoModelSpoilsOnlyItsPoint() throws IOException {
        List<Sweep.Point> points =
                sweep(example("gravel.posy"), Options.defaults(), new Sweep.Axis("trip", -0.1, 0.1, 2, false, ""));
        assertThat(points.get(0).faults()).isNotEmpty();
        assertThat(result(points.get(1)).outcome().best().orElseThrow().cost()).isCloseTo(100, within(1e-3));
    }

    @Test
    void pointsReuseCuts() throws IOException {
        Model family = example("family.posy");
        Options relaxation = Options.defaults().withSolver("relaxation");
        // Eleven neighbours of a sweep of fifty points over ±20%.
        List<Sweep.Point> points =
                sweep(family, relaxation, new Sweep.Axis("energy_price", 0.096, 0.1058, 11, false, ""));
        assertThat(points).allMatch(point -> result(point).outcome() instanceof Outcome.Optimal);
        assertThat(points.stream()
                        .skip(1)
                        .mapToInt(point -> result(point).rounds())
                        .average()
                        .orElseThrow())
                .isLessThan(result(points.get(0)).rounds() / 3.0);
    }

    @Test
    void gridsAreRoundAndTheLastAxisIsFastest() {
        assertThat(studies.grid(
                        List.of(new Sweep.Axis("a", 0.1, 0.3, 2, false, ""), new Sweep.Axis("b", 1, 100, 3, true, ""))))
                .extracting(scenario -> scenario.parameters().get(0).value() + " "
                        + scenario.parameters().get(1).value())
                .containsExactly("0.1 1.0", "0.1 10.0", "0.1 100.0", "0.3 1.0", "0.3 10.0", "0.3 100.0");
        assertThatThrownBy(() -> studies.grid(List.of(new Sweep.Axis("a", 1, 2, 1_000_000, false, ""))))
                .hasMessageContaining("100,000");
    }

    @Test
    void readsScenariosAndRefusesAMisspeltParameter(@TempDir Path folder) throws IOException {
        Model pumping = example("pumping.posy");
        List<Sweep.Scenario> scenarios = studies.scenarios(Source.of(Examples.path("scenarios.csv")), pumping);
        assertThat(scenarios.get(1).name()).isEqualTo("cheap power");
        assertThat(scenarios.get(1).parameters())
                .contains(new Quantity("energy_price", 40, "USD/MWh"), new Quantity("line[quarry].flow", 650, "m^3/h"));

        Source reordered =
                Source.of(Files.writeString(folder.resolve("r.csv"), "darcy,Remarks,Scenario\n0.02,see 4,rough\n"));
        assertThat(studies.scenarios(reordered, pumping))
                .containsExactly(new Sweep.Scenario("rough", List.of(new Quantity("darcy", 0.02, ""))));

        Source remarked = Source.of(
                Files.writeString(
                        folder.resolve("n.csv"),
                        "case,darcy,owner\nsmooth,0.01,AB\nrough,0.03,CD\nfouled,0.05,AB\nTotal,0.09,\n\nSource: site survey\n"));
        List<Warning> notes = new ArrayList<>();
        assertThat(studies.scenarios(remarked, pumping, notes::add))
                .extracting(Sweep.Scenario::name)
                .containsExactly("smooth", "rough", "fouled");
        assertThat(notes.toString()).contains("'owner'", "'Total'", "'Source: site survey'");

        Source misspelt = Source.of(Files.writeString(folder.resolve("s.csv"), "darcey,efficiency\n0.02,0.7\n"));
        assertThatThrownBy(() -> studies.scenarios(misspelt, pumping)).hasMessageContaining("did you mean 'darcy'");
    }

    @Test
    void anEmptyCellLeavesADerivedParameterDerivedAndAVariableFree(@TempDir Path folder) throws IOException {
        Model model = new PosyAdapter()
                .read(Source.of(Files.writeString(
                        folder.resolve("m.posy"),
                        "parameter a = 1\nparameter b = 2 * a\nvariable x from b\nminimize x")));
        List<Sweep.Scenario> scenarios = studies.scenarios(
                Source.of(Files.writeString(folder.resolve("s.csv"), "a,b,x\n3,5,\n4,,\n1,,9\n")), model);

        assertThat(costs(model, scenarios)).containsExactly(new double[] {5, 8, 9}, within(1e-5));
    }

    @Test
    void scenariosTakeAParameterWhoseUnitIsAFreeLabel(@TempDir Path folder) throws IOException {
        ModelBuilder builder = new ModelBuilder("labelled");
        builder.cost(
                "item",
                builder.parameter("price", Expression.of(2, Unit.base("Euro")))
                        .times(builder.variable("x", "").from(1)));
        Model model = builder.build();

        assertThat(costs(
                        model,
                        studies.scenarios(
                                Source.of(Files.writeString(folder.resolve("s.csv"), "case,price [Euro]\na,7\nb,\n")),
                                model)))
                .containsExactly(new double[] {7, 2}, within(1e-5));
    }

    private double[] costs(Model model, List<Sweep.Scenario> scenarios) {
        List<Sweep.Point> points = new ArrayList<>();
        studies.sweep(model, scenarios, Options.defaults(), points::add).done().join();
        return points.stream()
                .mapToDouble(point -> point.answer()
                        .orElseThrow()
                        .result()
                        .outcome()
                        .best()
                        .orElseThrow()
                        .cost())
                .toArray();
    }
}
