package dev.posy.commands.options;

import dev.posy.api.Address;
import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.SolverId;
import dev.posy.api.Strategy;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how to solve. Each is checked as it is read. */
public final class SolveOptions {
    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    private Options options = Options.defaults();

    @Option(
            names = "--cluster",
            order = 8,
            paramLabel = "HOST:PORT",
            split = ",",
            description = "Solve by relaxation, with the subsystems on these workers.")
    private List<Address> workers = new ArrayList<>();

    private @Nullable InputException unusableWorkers;
    private boolean workersChecked;

    public Options get(Services services) {
        options = options.withWorkers(workers);
        if (!workers.isEmpty() && options.solver().equals("interior")) {
            throw refusal("--cluster needs the relaxation solver, since interior solves a program whole");
        }
        List<String> known = services.solver().solvers().stream()
                .flatMap(id -> Stream.of(id.name(), id.name() + "@" + id.version()))
                .toList();
        String wanted = options.solver()
                + options.solverVersion().map(version -> "@" + version).orElse("");
        if (!wanted.equals(Options.AUTO) && !known.contains(wanted)) {
            throw refusal("there is no solver '" + wanted + "'; choose auto or one of " + String.join(", ", known));
        }
        return options;
    }

    /** Refuses workers that are out of reach or of another version, as the bad input that they are. They are tried only once. */
    public void checkWorkers(Services services) {
        if (!workers.isEmpty() && !workersChecked) {
            workersChecked = true;
            SolverId module = services.solver().solvers().stream()
                    .filter(id -> id.name().equals(options.solver())
                            && options.solverVersion().map(id.version()::equals).orElse(true))
                    .findFirst()
                    .orElseThrow();
            try {
                services.cluster()
                        .open(workers, module, List.of(), warning -> {})
                        .close();
            } catch (InputException refused) {
                unusableWorkers = refused;
            }
        }
        if (unusableWorkers != null) {
            throw unusableWorkers;
        }
    }

    @Option(
            names = "--solver",
            order = 1,
            paramLabel = "NAME",
            description = "auto (the default), interior or relaxation. NAME@VERSION pins a version.")
    void solver(String name) {
        String[] parts = name.split("@", 2);
        change(() -> parts.length == 1
                ? options.withSolver(name)
                : options.withSolver(parts[0]).withSolverVersion(parts[1]));
    }

    @Option(
            names = "--strategy",
            order = 2,
            paramLabel = "NAME",
            description = "Only with --solver relaxation: stabilized (the default), classic or inner.")
    void strategy(Strategy strategy) {
        change(() -> options.withStrategy(strategy));
    }

    @Option(names = "--gap", order = 3, paramLabel = "GAP", description = "The relative gap to prove (default 1e-6).")
    void gap(double gap) {
        change(() -> options.withGap(gap));
    }

    @Option(
            names = "--global",
            order = 3,
            description = "For signomials: go on until the gap is proven (default gap 1e-4).")
    void global(boolean global) {
        change(() -> options.withGlobal(global));
    }

    @Option(
            names = "--thorough",
            order = 3,
            description = "If infeasible: find a minimal conflict and the remedies, however long that takes.")
    void thorough(boolean thorough) {
        change(() -> options.withThoroughDiagnosis(thorough));
    }

    @Option(
            names = "--time-limit",
            order = 4,
            paramLabel = "SECONDS",
            description = "Stop each solve after this long, with its best design.")
    void timeLimit(double seconds) {
        if (!(seconds >= 0)) {
            throw refusal("the time limit must be a number of seconds that is not negative, not " + seconds);
        }
        change(() -> options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9))));
    }

    @Option(
            names = "--max-rounds",
            order = 5,
            paramLabel = "N",
            description = "Stop each solve after this many rounds, with its best design.")
    void maxRounds(int rounds) {
        change(() -> options.withMaxRounds(rounds));
    }

    @Option(
            names = "--threads",
            order = 6,
            paramLabel = "N",
            description = "Threads to use (default: all cores). The result is the same.")
    void threads(int threads) {
        change(() -> options.withThreads(threads));
    }

    @Option(
            names = "--cuts",
            order = 7,
            paramLabel = "FILE",
            description = "Reuse the cuts in this store and add to it, creating it if need be.")
    void cuts(Path file) {
        change(() -> options.withCutStore(file));
    }

    private void change(Supplier<Options> changed) {
        try {
            options = changed.get();
        } catch (IllegalArgumentException refused) {
            throw refusal(String.valueOf(refused.getMessage()));
        }
    }

    private ParameterException refusal(String cause) {
        return new ParameterException(Objects.requireNonNull(command).commandLine(), cause);
    }
}
