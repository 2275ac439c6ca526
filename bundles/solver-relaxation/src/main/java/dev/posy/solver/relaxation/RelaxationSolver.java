package dev.posy.solver.relaxation;

import dev.posy.api.Address;
import dev.posy.api.ClusterService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Outcome;
import dev.posy.api.PartSolver;
import dev.posy.api.Solver;
import dev.posy.api.SolverId;
import dev.posy.kernel.Settings;
import dev.posy.kernel.WholeProgram;
import dev.posy.kernel.Workers;
import dev.posy.solver.relaxation.subsystem.Decomposition;
import dev.posy.solver.relaxation.subsystem.LocalSubsystems;
import dev.posy.solver.relaxation.subsystem.RemoteSubsystems;
import dev.posy.solver.relaxation.subsystem.SubsystemSolver;
import dev.posy.solver.relaxation.subsystem.Subsystems;
import dev.posy.solver.relaxation.subsystem.Wire;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** Solves program A by decomposition. Only a program with no subsystems goes to the kernel whole. */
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
            Decomposition parts = new Decomposition(task.program(), task.structure(), workers);
            // The master, the subsystems and their weights' imbalance each take a little of the gap.
            Settings settings = new Settings(task.options().gap() / 20, workers, (bound, cost) -> !workers.abandoned());
            Subsystems local = new LocalSubsystems(parts.subsystems(), settings);
            try (ClusterService.Session session = connect(task, parts, settings).orElse(null)) {
                Subsystems subsystems = session == null ? local : new RemoteSubsystems(session, local, settings);
                return new Relaxation(task, parts, subsystems, settings).run();
            } catch (InputException refused) {
                return new Outcome.Failed(refused.getMessage());
            }
        }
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
