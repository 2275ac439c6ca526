package dev.posy.api;

import dev.posy.api.job.Facts;
import dev.posy.api.model.Judge;
import dev.posy.api.outside.OutsideFunction;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Each {@code with} method returns a changed copy, or throws {@link IllegalArgumentException}. */
public final class Options {
    /** The solver name that leaves the choice to the service. */
    public static final String AUTO = "auto";

    /** Rounding errors leave nothing to prove below this gap. */
    private static final double SMALLEST_GAP = 1e-12;

    private static final int MOST_THREADS = 1024;

    private String solver = AUTO;
    private @Nullable String solverVersion;
    private @Nullable Path cutStore;
    private @Nullable Result warmStart;
    private Map<Integer, Double> start = Map.of();
    private List<Address> workers = List.of();
    private Strategy strategy = Strategy.STABILIZED;
    private double gap = 1e-6;
    private boolean gapGiven;
    private boolean global;
    private boolean thoroughDiagnosis;
    private boolean runnersUp;
    private boolean aside;
    private @Nullable Duration timeLimit;
    private int maxRounds = Integer.MAX_VALUE;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Map<String, OutsideFunction> functions = Map.of();
    private Duration callLimit = Duration.ofMinutes(10);
    private Facts earlierFacts = Facts.NONE;

    private Judge judge = Judge.NONE;

    private Options() {}

    /** Any solver, the stabilized strategy, a gap of 1e-6, no limits, and all cores. */
    public static Options defaults() {
        return new Options();
    }

    public String solver() {
        return solver;
    }

    /** A module's name, or {@link #AUTO}. A module that is named is never swapped for another. */
    public Options withSolver(String name) {
        return with(copy -> copy.solver = name);
    }

    public Optional<String> solverVersion() {
        return Optional.ofNullable(solverVersion);
    }

    /** Pins the module's version. Otherwise a job takes the highest that is installed. */
    public Options withSolverVersion(String version) {
        return with(copy -> copy.solverVersion = version);
    }

    public Optional<Path> cutStore() {
        return Optional.ofNullable(cutStore);
    }

    /** Reuses the cuts in this file and adds to them, in place of the store that the host has configured, if any. */
    public Options withCutStore(Path file) {
        return with(copy -> copy.cutStore = file);
    }

    public Optional<Result> warmStart() {
        return Optional.ofNullable(warmStart);
    }

    /** Starts from the cuts and the design of an earlier solve of the program at other coefficients, where they fit. */
    public Options withWarmStart(Result earlier) {
        return with(copy -> copy.warmStart = earlier);
    }

    public Options withoutWarmStart() {
        return with(copy -> copy.warmStart = null);
    }

    public Map<Integer, Double> start() {
        return start;
    }

    /** Values of some variables, by their indices, from which the first descent of a signomial program starts. */
    public Options withStart(Map<Integer, Double> values) {
        require(
                values.values().stream().allMatch(value -> value > 0 && Double.isFinite(value)),
                "starting values must be positive and finite");
        return with(copy -> copy.start = Map.copyOf(values));
    }

    public Facts earlierFacts() {
        return earlierFacts;
    }

    /** Takes over what an earlier job came to know and still holds, such as its calls of outside functions. */
    public Options withEarlierFacts(Facts facts) {
        return with(copy -> copy.earlierFacts = facts);
    }

    public Judge judge() {
        return judge;
    }

    /** Has each design held against the model that the program was made of. A {@link dev.posy.api.model.DetailedModel} is its own judge. */
    public Options withJudge(Judge value) {
        return with(copy -> copy.judge = value);
    }

    public Map<String, OutsideFunction> functions() {
        return functions;
    }

    /** Has this compute an outside function, in place of any service of that name. */
    public Options withFunction(String name, OutsideFunction function) {
        Map<String, OutsideFunction> all = new HashMap<>(functions);
        all.put(name, function);
        return with(copy -> copy.functions = Map.copyOf(all));
    }

    public Duration callLimit() {
        return callLimit;
    }

    /** A call of an outside function that takes longer has failed. By default that is ten minutes. */
    public Options withCallLimit(Duration value) {
        require(!value.isNegative() && !value.isZero(), "the call limit must be positive");
        return with(copy -> copy.callLimit = value);
    }

    public List<Address> workers() {
        return workers;
    }

    /** Has the subsystems solved on these workers, by the {@link ClusterService}. {@link #AUTO} becomes relaxation. */
    public Options withWorkers(List<Address> addresses) {
        Options changed = with(copy -> copy.workers = List.copyOf(addresses));
        return solver.equals(AUTO) && !addresses.isEmpty() ? changed.withSolver("relaxation") : changed;
    }

    public Strategy strategy() {
        return strategy;
    }

    public Options withStrategy(Strategy value) {
        return with(copy -> copy.strategy = value);
    }

    public double gap() {
        return gap;
    }

    /** The gap to prove: log(cost / bound), which is the relative gap when it is small. */
    public Options withGap(double value) {
        require(value >= SMALLEST_GAP && value < 1, "the gap must be at least 1e-12 and below 1, not " + value);
        return with(copy -> {
            copy.gap = value;
            copy.gapGiven = true;
        });
    }

    /** This gap, unless {@link #withGap} has given one. */
    public Options withDefaultGap(double value) {
        return gapGiven ? this : withGap(value);
    }

    public boolean global() {
        return global;
    }

    /** For signomials: goes on past a local optimum until the gap is proven, which is then 1e-4 by default. */
    public Options withGlobal(boolean value) {
        return with(copy -> copy.global = value);
    }

    public boolean thoroughDiagnosis() {
        return thoroughDiagnosis;
    }

    /** For an infeasible model: makes the conflict minimal and tries the remedies out, with no limit on the effort. */
    public Options withThoroughDiagnosis(boolean value) {
        return with(copy -> copy.thoroughDiagnosis = value);
    }

    public boolean runnersUp() {
        return runnersUp;
    }

    /** Has a {@link dev.posy.api.solve.ModelSolve} find the next best option of each choice. Each takes a solve, and all share the time limit. */
    public Options withRunnersUp(boolean value) {
        return with(copy -> copy.runnersUp = value);
    }

    public boolean isAside() {
        return aside;
    }

    /** For a question on the side of another solve: the job ends with its verdict, and uses a store only if it has outside functions. */
    public Options asAside() {
        return with(copy -> copy.aside = true);
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    public Options withTimeLimit(Duration value) {
        require(!value.isNegative(), "the time limit must not be negative");
        return with(copy -> copy.timeLimit = value);
    }

    public int maxRounds() {
        return maxRounds;
    }

    /** A round is one pass over the subsystems, or one iteration of the interior-point method. */
    public Options withMaxRounds(int value) {
        require(value > 0, "the round limit must be at least 1, not " + value);
        return with(copy -> copy.maxRounds = value);
    }

    public int threads() {
        return threads;
    }

    /** The number of threads changes the speed, and never the result. */
    public Options withThreads(int value) {
        require(value > 0 && value <= MOST_THREADS, "threads must be from 1 to " + MOST_THREADS + ", not " + value);
        return with(copy -> copy.threads = value);
    }

    private Options with(Consumer<Options> change) {
        Options copy = new Options();
        copy.solver = solver;
        copy.warmStart = warmStart;
        copy.start = start;
        copy.workers = workers;
        copy.solverVersion = solverVersion;
        copy.cutStore = cutStore;
        copy.strategy = strategy;
        copy.gap = gap;
        copy.gapGiven = gapGiven;
        copy.global = global;
        copy.thoroughDiagnosis = thoroughDiagnosis;
        copy.runnersUp = runnersUp;
        copy.aside = aside;
        copy.timeLimit = timeLimit;
        copy.maxRounds = maxRounds;
        copy.threads = threads;
        copy.functions = functions;
        copy.callLimit = callLimit;
        copy.earlierFacts = earlierFacts;
        copy.judge = judge;
        change.accept(copy);
        return copy;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
