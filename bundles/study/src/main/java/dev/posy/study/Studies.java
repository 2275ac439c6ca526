package dev.posy.study;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.TableFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** The {@link StudyService}. */
@Component(service = StudyService.class, immediate = true)
public final class Studies implements StudyService, AutoCloseable {
    private final Set<Sweep> running = ConcurrentHashMap.newKeySet();

    // The reference is dynamic, so that a sweep outlives an update of the service.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable SolverService solver;

    @Activate
    public Studies() {}

    /** For a plain class path. */
    public Studies(SolverService solver) {
        this.solver = solver;
    }

    @Override
    public List<Sweep.Scenario> grid(List<Sweep.Axis> axes) {
        return Sweep.Scenario.combinations(axes.stream().map(Sweep.Axis::values).toList());
    }

    @Override
    public List<Sweep.Scenario> scenarios(Source table, Model model) {
        return scenarios(table, model, unheard -> {});
    }

    @Override
    public List<Sweep.Scenario> scenarios(Source table, Model model, Consumer<Warning> warnings) {
        try {
            TableFile file = TableFile.read(table);
            List<Sweep.Scenario> scenarios = new ScenarioTable(model).read(file, Place.named(table.toString()));
            file.warnings().forEach(warnings);
            return scenarios;
        } catch (IOException unreadable) {
            throw InputException.of(table.file(), unreadable);
        }
    }

    @Override
    public Sweep sweep(Model model, List<Sweep.Scenario> scenarios, Options options, Consumer<Sweep.Point> points) {
        requireParameters(model, scenarios);
        SweepRun run = new SweepRun(() -> Optional.ofNullable(solver), model, List.copyOf(scenarios), options, points);
        running.add(run);
        Thread thread = new Thread(
                () -> {
                    run.run();
                    running.remove(run);
                },
                "posy-sweep");
        thread.setDaemon(true);
        thread.start();
        return run;
    }

    /** A wrong name or unit would spoil every point alike, so it is refused once. */
    private static void requireParameters(Model model, List<Sweep.Scenario> scenarios) {
        DetailedModel details = DetailedModel.of(model);
        scenarios.stream()
                .flatMap(scenario -> scenario.parameters().stream())
                .map(value -> new Quantity(value.name(), 1, value.unit()))
                .distinct()
                .forEach(varied -> details.convert(varied, ""));
    }

    /** Stops the running sweeps. */
    @Deactivate
    @Override
    public void close() {
        running.forEach(Sweep::cancel);
    }
}
