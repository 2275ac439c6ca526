package dev.posy.commands;

import dev.posy.api.ClusterService;
import dev.posy.api.CutStoreService;
import dev.posy.api.ModelService;
import dev.posy.api.SolverService;
import dev.posy.api.StudyService;
import dev.posy.api.fit.FitService;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.SummaryService;
import dev.posy.api.output.WorkbenchService;
import dev.posy.api.outside.Linker;
import dev.posy.commands.session.Background;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/**
 * The commands as services. The launcher hands over its arguments and takes the exit status. Gogo and Karaf call the
 * method that has the command's name, and route this thread's standard streams to the session. An interrupt is Ctrl-C.
 */
@Component(
        service = ToIntFunction.class,
        property = {
            "posy.command=main",
            "osgi.command.scope=posy",
            "osgi.command.function=solve",
            "osgi.command.function=sweep",
            "osgi.command.function=check",
            "osgi.command.function=tradeoff",
            "osgi.command.function=serve",
            "osgi.command.function=bound",
            "osgi.command.function=inspect",
            "osgi.command.function=convert",
            "osgi.command.function=fit",
            "osgi.command.function=diff",
            "osgi.command.function=cuts",
            "osgi.command.function=adapters",
            "osgi.command.function=solvers",
            "osgi.command.function=worker",
            "osgi.command.function=jobs",
            "osgi.command.function=cancel"
        },
        immediate = true)
public final class MainCommand implements ToIntFunction<String[]> {
    private final Background background = new Background();

    // Every reference is dynamic, so that the shell's jobs outlive an update of any service.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable SolverService solver;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable ModelService models;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable CutStoreService cutStores;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable SummaryService summaries;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable StudyService studies;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable ClusterService cluster;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable Linker linker;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable FitService fitting;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable WorkbenchService workbench;

    @Reference
    private volatile List<OutputFormat> formats = List.of();

    @Activate
    public MainCommand() {}

    /** For a plain class path, on which the report bundle's jar must be too. */
    public MainCommand(SolverService solver, ModelService models) {
        this.solver = solver;
        this.models = models;
        ClassLoader loader = MainCommand.class.getClassLoader();
        summaries = ServiceLoader.load(SummaryService.class, loader).findFirst().orElse(null);
        fitting = ServiceLoader.load(FitService.class, loader).findFirst().orElse(null);
        formats = ServiceLoader.load(OutputFormat.class, loader).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    @Deactivate
    void close() {
        background.close();
    }

    @Override
    public int applyAsInt(String[] arguments) {
        return run(Optional.empty(), Boolean.getBoolean("posy.terminal"), arguments);
    }

    public void solve(Object... arguments) {
        inShell("solve", arguments);
    }

    public void sweep(Object... arguments) {
        inShell("sweep", arguments);
    }

    public void check(Object... arguments) {
        inShell("check", arguments);
    }

    public void tradeoff(Object... arguments) {
        inShell("tradeoff", arguments);
    }

    public void serve(Object... arguments) {
        inShell("serve", arguments);
    }

    public void bound(Object... arguments) {
        inShell("bound", arguments);
    }

    public void inspect(Object... arguments) {
        inShell("inspect", arguments);
    }

    public void convert(Object... arguments) {
        inShell("convert", arguments);
    }

    public void fit(Object... arguments) {
        inShell("fit", arguments);
    }

    public void diff(Object... arguments) {
        inShell("diff", arguments);
    }

    public void cuts(Object... arguments) {
        inShell("cuts", arguments);
    }

    public void adapters(Object... arguments) {
        inShell("adapters", arguments);
    }

    public void solvers(Object... arguments) {
        inShell("solvers", arguments);
    }

    public void worker(Object... arguments) {
        inShell("worker", arguments);
    }

    public void jobs(Object... arguments) {
        inShell("jobs", arguments);
    }

    public void cancel(Object... arguments) {
        inShell("cancel", arguments);
    }

    private void inShell(String command, Object[] arguments) {
        run(
                Optional.of(background),
                false,
                Stream.concat(Stream.of(command), Stream.of(arguments).map(String::valueOf))
                        .toArray(String[]::new));
        // Ctrl-C has been answered, and the shell is about to write with this thread.
        Thread.interrupted();
    }

    private Services.Installed installed() {
        return new Services.Installed(
                Optional.ofNullable(solver),
                Optional.ofNullable(models),
                Optional.ofNullable(cutStores),
                Optional.ofNullable(summaries),
                Optional.ofNullable(studies),
                Optional.ofNullable(cluster),
                Optional.ofNullable(linker),
                Optional.ofNullable(fitting),
                Optional.ofNullable(workbench),
                formats);
    }

    private int run(Optional<Background> jobs, boolean terminal, String[] arguments) {
        Services services = new Services(this::installed, jobs);
        return new PosyCommand(services, new Console(System.out, System.err, terminal)).run(arguments);
    }
}
