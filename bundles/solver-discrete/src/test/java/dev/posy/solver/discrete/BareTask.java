package dev.posy.solver.discrete;

import dev.posy.api.ClusterService;
import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Options;
import dev.posy.api.Outcome;
import dev.posy.api.Program;
import dev.posy.api.Result;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.api.StopReason;
import dev.posy.api.Structure;
import dev.posy.api.Warning;
import dev.posy.api.job.Fact;
import dev.posy.api.outside.Calls;
import dev.posy.api.search.Search;
import dev.posy.api.search.StoredCuts;
import dev.posy.kernel.WholeProgram;
import dev.posy.kernel.search.TreeSearch;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A task for the tree with the kernel alone behind it. The solver service carries a copy of this bundle, and so is built after it. */
final class BareTask implements Search.Task {
    private static final int UNSEEN = -2;

    private final Program program;
    private final Options options;
    private int rounds;

    private BareTask(Program program, Options options) {
        this.program = program;
        this.options = options;
    }

    static Outcome search(Program program, Options options) {
        return TreeSearch.solve(new BareTask(program, options), List.of(new DiscreteHandler()));
    }

    /** The least cost of some geometric programs, or infinity. */
    static double leastOf(Stream<Program> programs) {
        return programs.flatMap(program ->
                        new BareTask(program, Options.defaults()).solveRelaxation(1e-8).outcome().best().stream())
                .mapToDouble(Design::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A variable belongs to the subsystem whose terms alone have it, but for the constraints that are written outside all. */
    @Override
    public Structure structure() {

        int[] owners = new int[program.variables().size()];
        Arrays.fill(owners, UNSEEN);
        for (int i = 0; i < program.termCount(); i++) {
            int owner = program.label(i);
            for (int p = program.firstPower(i);
                    p < program.firstPower(i + 1) && (owner != Structure.SHARED || i < program.costTermCount());
                    p++) {
                int j = program.variable(p);
                owners[j] = owners[j] == UNSEEN || owners[j] == owner ? owner : Structure.SHARED;
            }
        }
        return new Structure(
                program,
                program.labels(),
                Arrays.stream(owners)
                        .map(owner -> Math.max(owner, Structure.SHARED))
                        .toArray());
    }

    @Override
    public Result solve(Program simpler, double gap, Result near) {
        Outcome outcome = WholeProgram.solve(new Whole(simpler, options.withGap(gap)));
        return new Result(
                outcome,
                List.of(),
                structure(),
                List.of(),
                new Result.CutCounts(0, 0, 0),
                Duration.ZERO,
                List.of(),
                Optional.empty(),
                List.of());
    }

    @Override
    public Result solveRelaxation(double gap) {
        return solve(program.relaxed(), gap, null);
    }

    @Override
    public void report(double bound, Optional<Design> best) {
        rounds++;
        checkpoint();
    }

    @Override
    public boolean isHalted() {
        return rounds >= options.maxRounds();
    }

    @Override
    public void checkpoint() {
        if (isHalted()) {
            throw new Search.Halt(StopReason.ROUND_LIMIT);
        }
    }

    @Override
    public Outcome infeasible(Program relaxation, Outcome.Infeasible proof) {
        return proof;
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Options options() {
        return options;
    }

    @Override
    public Optional<Design> best() {
        return Optional.empty();
    }

    @Override
    public double bound() {
        return 0;
    }

    @Override
    public Optional<StoredCuts> storedCuts(Program priced, Structure structure, double gap) {
        return Optional.empty();
    }

    @Override
    public Optional<ClusterService.Session> distribute(SolverId module, Supplier<List<byte[]>> parts) {
        return Optional.empty();
    }

    @Override
    public Calls calls() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void warn(Warning warning) {
        throw new AssertionError(warning);
    }

    @Override
    public void note(Fact fact) {}

    private record Whole(Program program, Options options) implements Solver.Task {
        @Override
        public Structure structure() {
            throw new UnsupportedOperationException();
        }

        @Override
        public List<Cut> knownCuts() {
            return List.of();
        }

        @Override
        public Optional<Design> start() {
            return Optional.empty();
        }

        @Override
        public Optional<StopReason> stopReason() {
            return Optional.empty();
        }

        @Override
        public void report(double bound, double cost, List<Cut> cuts) {}

        @Override
        public void warn(Warning warning) {}
    }
}
