package dev.posy.benchmarks;

import dev.posy.adapter.exchange.EoAdapter;
import dev.posy.adapter.exchange.JsonAdapter;
import dev.posy.adapter.model.PosyAdapter;
import dev.posy.api.Design;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Result;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.solve.ModelSolve;
import dev.posy.cut.store.SqliteStores;
import dev.posy.solver.interior.InteriorSolver;
import dev.posy.solver.relaxation.RelaxationSolver;
import dev.posy.solver.service.AdapterRegistry;
import dev.posy.solver.service.CheckingSolverService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Solves files again and again in one JVM, and prints for each its median time, status, rounds, cost and a hash of its
 * design. The time is {@link Result#time}: it leaves reading out, and includes the check and the diagnosis. For a model with
 * uncertainty it is that of all its solves, and of the work between them.
 *
 * <p>Arguments: solver or "global" for a proof, gap, threads, seconds for each file, a cut store to start every solve from or "-", the files.
 */
public final class Warm {
    private static final int LEAST_RUNS = 3;
    private static final Duration WARM_UP = Duration.ofSeconds(8);

    private static final Duration PROOF = Duration.ofSeconds(20);

    private Warm() {}

    public static void main(String[] arguments) throws IOException {
        Options options = (arguments[0].equals("global")
                        ? Options.defaults().withGlobal(true).withTimeLimit(PROOF)
                        : Options.defaults().withSolver(arguments[0]))
                .withGap(Double.parseDouble(arguments[1]))
                .withThreads(Integer.parseInt(arguments[2]));
        Duration each = Duration.ofMillis((long) (1000 * Double.parseDouble(arguments[3])));
        Optional<Path> store =
                Optional.of(arguments[4]).filter(name -> !name.equals("-")).map(Path::of);
        AdapterRegistry models = new AdapterRegistry();
        List.of(new JsonAdapter(), new EoAdapter(), new PosyAdapter()).forEach(models::addAdapter);
        List<Model> read = Stream.of(arguments)
                .skip(5)
                .map(file -> models.read(Source.of(Path.of(file))))
                .toList();
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        try (CheckingSolverService service = new CheckingSolverService();
                SqliteStores stores = new SqliteStores()) {
            service.addSolver(new InteriorSolver());
            service.addSolver(new RelaxationSolver());
            service.addCutStores(stores);
            long warm = System.nanoTime() + WARM_UP.toNanos();
            do {
                for (Model model : read) {
                    measure(service, model, options, store, each);
                }
            } while (System.nanoTime() - warm < 0);
            for (Model model : read) {
                out.println(measure(service, model, options, store, each));
            }
        }
    }

    private static String measure(
            SolverService service, Model model, Options options, Optional<Path> store, Duration time)
            throws IOException {
        List<Duration> times = new ArrayList<>();
        long end = System.nanoTime() + time.toNanos();
        boolean uncertain = DetailedModel.of(model).uncertainty().isPresent();
        Result result;
        do {
            Options fresh = options;
            if (store.isPresent()) {
                fresh = options.withCutStore(
                        Files.copy(store.get(), Path.of(store.get() + ".copy"), StandardCopyOption.REPLACE_EXISTING));
            }
            long start = System.nanoTime();
            result = uncertain
                    ? ModelSolve.start(() -> Optional.of(service), model, fresh)
                            .await()
                            .result()
                    : service.solve(model.program(), fresh).result().join();
            times.add(uncertain ? Duration.ofNanos(System.nanoTime() - start) : result.time());
        } while (times.size() < LEAST_RUNS || System.nanoTime() - end < 0);
        Collections.sort(times);
        Optional<Design> design = result.outcome().best();
        return times.get(times.size() / 2).toNanos() / 1e9 + " "
                + result.outcome().getClass().getSimpleName().toLowerCase(Locale.ROOT) + " " + result.rounds() + " "
                + design.map(Design::cost).orElse(Double.NaN) + " "
                + design.map(best -> Arrays.hashCode(best.logs())).orElse(0);
    }
}
