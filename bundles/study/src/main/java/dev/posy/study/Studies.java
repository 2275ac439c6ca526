package dev.posy.study;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Quantity;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import dev.posy.modelling.Place;
import dev.posy.modelling.Spelling;
import dev.posy.modelling.Unit;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** The {@link StudyService}. */
@Component(service = StudyService.class, immediate = true)
public final class Studies implements StudyService, AutoCloseable {
    static final int MOST_POINTS = 100_000;

    private final SolverService solver;
    private final Set<Sweep> running = ConcurrentHashMap.newKeySet();

    @Activate
    public Studies(@Reference SolverService solver) {
        this.solver = solver;
    }

    @Override
    public List<Sweep.Scenario> grid(List<Sweep.Axis> axes) {
        if (axes.stream().mapToDouble(Sweep.Axis::count).reduce(1, (product, count) -> product * count) > MOST_POINTS) {
            throw Place.named("sweep").fault("a sweep may have at most 100,000 points");
        } else if (axes.stream().map(Sweep.Axis::parameter).distinct().count() < axes.size()) {
            throw Place.named("sweep").fault("a parameter can be varied only once");
        }
        Stream<List<Quantity>> points = Stream.of(List.of());
        for (Sweep.Axis axis : axes) {
            points = points.flatMap(outer -> IntStream.range(0, axis.count())
                    .mapToObj(index -> Stream.concat(outer.stream(), Stream.of(axis.at(index)))
                            .toList()));
        }
        return points.map(parameters -> new Sweep.Scenario("", parameters)).toList();
    }

    @Override
    public List<Sweep.Scenario> scenarios(Source table, Model model) {
        try {
            return ScenarioTable.read(table, model);
        } catch (IOException unreadable) {
            throw InputException.of(table.file(), unreadable);
        }
    }

    @Override
    public Sweep sweep(Model model, List<Sweep.Scenario> scenarios, Options options, Consumer<Sweep.Point> points) {
        requireParameters(model, scenarios);
        SweepRun run = new SweepRun(solver, model, List.copyOf(scenarios), options, points);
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
        Map<String, String> units =
                model.parameters().stream().collect(Collectors.toMap(Quantity::name, Quantity::unit));
        Place place = Place.named(model.program().name());
        scenarios.stream()
                .flatMap(scenario -> scenario.parameters().stream())
                .map(value -> new Quantity(value.name(), 0, value.unit()))
                .distinct()
                .forEach(varied -> {
                    String own = units.get(varied.name());
                    if (own == null) {
                        throw place.fault("cannot vary '" + varied.name() + "': there is no such parameter"
                                + Spelling.hint(varied.name(), units.keySet()));
                    } else if (!varied.unit().isEmpty()
                            && !varied.unit().equals(own)
                            && !Unit.parse(varied.unit(), place).convertsTo(Unit.parse(own, place))) {
                        throw place.fault("cannot vary '" + varied.name() + "' in " + varied.unit() + ": it is "
                                + (own.isEmpty() ? "a pure number" : "in " + own));
                    }
                });
    }

    /** Stops the running sweeps. */
    @Deactivate
    @Override
    public void close() {
        running.forEach(Sweep::cancel);
    }
}
