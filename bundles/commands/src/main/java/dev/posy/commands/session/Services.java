package dev.posy.commands.session;

import dev.posy.api.ClusterService;
import dev.posy.api.CutStoreService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.ModelService;
import dev.posy.api.SolverService;
import dev.posy.api.StudyService;
import dev.posy.api.fit.FitService;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.SummaryService;
import dev.posy.api.output.WorkbenchService;
import dev.posy.api.outside.Linker;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The services that the commands use, as they are at each moment. One that is missing is refused by its bundle's name.
 *
 * @param shell present only in a long-lived host
 */
public record Services(Supplier<Installed> now, Optional<Background> shell) {
    /** The formats are in ascending order of their rankings. */
    public record Installed(
            Optional<SolverService> solver,
            Optional<ModelService> models,
            Optional<CutStoreService> cutStores,
            Optional<SummaryService> summaries,
            Optional<StudyService> studies,
            Optional<ClusterService> cluster,
            Optional<Linker> linker,
            Optional<FitService> fitting,
            Optional<WorkbenchService> workbench,
            List<OutputFormat> formats) {}

    public Installed host() {
        return now.get();
    }

    public SolverService solver() {
        return require(host().solver, "posy-solver-service");
    }

    /** The solver service at each moment, for work that outlives an update of it. There must be one now. */
    public Supplier<Optional<SolverService>> solverOverTime() {
        solver();
        return () -> host().solver;
    }

    public ModelService models() {
        return require(host().models, "posy-solver-service");
    }

    public CutStoreService cutStores() {
        return require(host().cutStores, "posy-cut-store");
    }

    public SummaryService summaries() {
        return require(host().summaries, "posy-report");
    }

    public StudyService studies() {
        return require(host().studies, "posy-study");
    }

    public ClusterService cluster() {
        return require(host().cluster, "posy-cluster");
    }

    public FitService fitting() {
        return require(host().fitting, "posy-fitting");
    }

    public WorkbenchService workbench() {
        return require(host().workbench, "posy-workbench");
    }

    public Linker linker() {
        return require(host().linker, "posy-solver-outside");
    }

    public Optional<OutputFormat> findFormat(String extension) {
        return host().formats.stream()
                .filter(format -> format.extension().equals(extension))
                .reduce((lower, higher) -> higher);
    }

    /** One of the formats that Posy ships. */
    public OutputFormat format(String extension) {
        return require(findFormat(extension), "posy-report");
    }

    public Background background() {
        return shell.orElseThrow(() -> new InputException(Fault.in("--background", "this is only for a host's shell")));
    }

    public static InputException missing(String bundle) {
        return new InputException(Fault.in("posy", "this needs the bundle " + bundle + ", which is not running"));
    }

    private static <T> T require(Optional<T> service, String bundle) {
        return service.orElseThrow(() -> missing(bundle));
    }
}
