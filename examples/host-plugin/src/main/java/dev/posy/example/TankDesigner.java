package dev.posy.example;

import dev.posy.api.Job;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.ProgramBuilder;
import dev.posy.api.SolverService;
import dev.posy.api.Variable;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Designs the cheapest open tank of a given volume, with whichever solver the host has. */
@Component(service = DoubleFunction.class, property = "example=tank")
public final class TankDesigner implements DoubleFunction<CompletableFuture<String>> {
    private static final Logger LOG = LoggerFactory.getLogger(TankDesigner.class);

    private final SolverService solver;

    @Activate
    public TankDesigner(@Reference SolverService solver) {
        this.solver = solver;
    }

    @Override
    public CompletableFuture<String> apply(double volume) {
        ProgramBuilder tank = Program.builder("tank");
        Variable radius = tank.variable("radius");
        Variable height = tank.variable("height");
        tank.cost(radius.pow(2).times(Math.PI));
        tank.cost(radius.times(height).times(2 * Math.PI));
        tank.require("volume", radius.pow(2).times(height).times(Math.PI).atLeast(volume));

        Job job = solver.solve(
                tank.build(), Options.defaults(), round -> LOG.info("Round {}, gap {}", round.round(), round.gap()));
        return job.result()
                .thenApply(result -> result.outcome() instanceof Outcome.Optimal optimal
                        ? String.format(
                                Locale.ROOT,
                                "radius %.2f m, height %.2f m",
                                optimal.design().value(radius),
                                optimal.design().value(height))
                        : "no design: " + result.outcome());
    }
}
