package dev.posy.solver.relaxation;

import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Cut;
import dev.posy.api.Design;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Outcome;
import dev.posy.api.PartSolver;
import dev.posy.api.Program;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.api.Strategy;
import dev.posy.kernel.Settings;
import dev.posy.kernel.WholeProgram;
import dev.posy.kernel.Workers;
import dev.posy.kernel.benders.Decomposition;
import dev.posy.kernel.benders.Response;
import dev.posy.kernel.benders.Subsystems;
import dev.posy.solver.relaxation.subsystem.SubsystemSolver;
import dev.posy.solver.relaxation.subsystem.Trial;
import dev.posy.solver.relaxation.subsystem.Wire;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Solves each subsystem alone, and coordinates them by cuts. Only a program with no subsystems goes to the kernel whole. */
public class RelaxationSolver implements Solver, PartSolver {

    private final SolverId id = SolverId.of("relaxation", RelaxationSolver.class);
    private final List<ClusterService> clusters = new CopyOnWriteArrayList<>();

    public void addCluster(ClusterService cluster) {
        clusters.add(0, cluster);
    }

    public void removeCluster(ClusterService cluster) {
        clusters.remove(cluster);
    }

    @Override
    public SolverId id() {
        return id;
    }

    @Override
    public Outcome solve(Task task) {
        if (task.structure().subsystems().isEmpty()) {
            return WholeProgram.solve(task);
        }
        try (Workers workers = Workers.of(task)) {
            Set<Integer> unheeded = idleBudgets(task);
            Optional<double[]> start = task.start().map(Design::logs);
            // The master, the subsystems and their weights' imbalance each take a little of the gap.
            Settings settings = new Settings(task.options().gap() / 20, workers, (bound, cost) -> !workers.abandoned());
            while (true) {
                Decomposition parts = new Decomposition(task.program(), task.structure(), unheeded, workers);
                try (Subsystems<Trial, Response> subsystems = subsystemsOf(task, parts, settings)) {
                    Relaxation relaxation = new Relaxation(task, parts, subsystems::ask, settings);
                    Outcome outcome = relaxation.run(start).orElse(null);
                    List<Integer> overdrawn = relaxation.overdrawn();
                    if (outcome instanceof Outcome.Unbounded || outcome instanceof Outcome.Failed) {
                        if (unheeded.isEmpty()) {
                            return outcome;
                        }
                        unheeded.clear();
                    } else if (outcome instanceof Outcome.Stopped || (outcome != null && overdrawn.isEmpty())) {
                        return outcome;
                    } else {
                        overdrawn.forEach(unheeded::remove);
                        start = relaxation.best();
                    }
                }
            }
        } catch (InputException refused) {
            return new Outcome.Failed(refused.getMessage());
        }
    }

    /** Each share is a variable of the master. So where they would be many, a budget is heeded only once a design or a known cut shows that it matters. */
    private static Set<Integer> idleBudgets(Task task) {
        Program program = task.program();
        int[] budgets = task.structure().budgets();
        Set<Integer> idle = new HashSet<>();
        if (task.options().strategy() == Strategy.STABILIZED
                && Arrays.stream(budgets)
                                .map(k -> program.firstTerm(k + 1) - program.firstTerm(k))
                                .sum()
                        > Relaxation.FEW_SHARES) {
            Arrays.stream(budgets).forEach(idle::add);
            for (Cut cut : task.knownCuts()) {
                int[] terms = task.structure().terms(cut.subsystem());
                IntStream.range(0, terms.length)
                        .filter(i -> cut.weights().get(i) > 100 * task.options().gap())
                        .forEach(i -> idle.remove(program.constraintOf(terms[i])));
            }
        }
        return idle;
    }

    private Subsystems<Trial, Response> subsystemsOf(Task task, Decomposition parts, Settings settings) {
        Settings each = new Settings(settings.gap(), Workers.SERIAL, settings.monitor());
        return new Subsystems<>(
                parts.subsystems().size(),
                s -> new SubsystemSolver(parts.subsystems().get(s), each)::answer,
                connect(task, parts, settings)
                        .map(session ->
                                new Subsystems.Remote<Trial, Response>(session, Wire::write, Wire::readResponse)),
                settings);
    }

    private Optional<ClusterService.Session> connect(Task task, Decomposition parts, Settings settings) {
        List<Address> named = task.options().workers();
        ClusterService cluster = clusters.stream().findFirst().orElse(null);
        if (cluster == null && !named.isEmpty()) {
            throw new InputException(
                    Fault.in("posy", "workers need the bundle dev.posy.cluster, which is not installed"));
        } else if (cluster == null) {
            return Optional.empty();
        }
        List<Address> workers = named.isEmpty() ? cluster.configuredWorkers() : named;
        if (workers.isEmpty()) {
            return Optional.empty();
        }
        List<byte[]> shipped = parts.subsystems().stream()
                .map(subsystem -> Wire.write(subsystem, settings.gap()))
                .toList();
        return Optional.of(cluster.open(workers, id(), shipped, task::warn));
    }

    @Override
    public UnaryOperator<byte[]> load(byte[] part, BooleanSupplier wanted) {
        SubsystemSolver solver = Wire.readSolver(part, wanted);
        return question -> Wire.write(solver.answer(Wire.readTrial(question)));
    }
}
