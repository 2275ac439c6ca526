package dev.posy.workbench;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.ModelService;
import dev.posy.api.Options;
import dev.posy.api.SolverId;
import dev.posy.api.SolverService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.editing.Language;
import dev.posy.api.output.ChartService;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.WorkbenchService;
import dev.posy.api.search.Search;
import dev.posy.workbench.bench.Bench;
import dev.posy.workbench.host.Services;
import dev.posy.workbench.host.Unavailable;
import dev.posy.workbench.http.Guard;
import dev.posy.workbench.http.Routes;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.servlet.Servlet;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.AnyService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.osgi.service.http.runtime.HttpServiceRuntime;
import org.osgi.service.http.runtime.HttpServiceRuntimeConstants;
import org.osgi.service.http.whiteboard.HttpWhiteboardConstants;

/** The {@link WorkbenchService}. Every reference is dynamic, so that an open page outlives an update of any service. */
@Component(service = WorkbenchService.class, immediate = true)
public final class WorkbenchComponent implements WorkbenchService, Services {
    /** A framework property: where on the whiteboard the workbench is. */
    private static final String PATH = "dev.posy.workbench.path";

    /** Another: true if the page may change the model's files. */
    private static final String EDITING = "dev.posy.workbench.editing";

    private final Guard guard = new Guard();
    private final AtomicInteger readerChanges = new AtomicInteger();
    private final BundleContext context;
    private final String path;
    private final ServiceRegistration<Servlet> servlet;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable SolverService solver;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable ModelService models;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable StudyService studies;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    private volatile @Nullable ChartService charts;

    @Reference
    private volatile List<OutputFormat> formats = List.of();

    @Reference
    private volatile List<Search> searches = List.of();

    @Reference
    private volatile List<Language> languages = List.of();

    @Activate
    @SuppressWarnings("JdkObsolete") // The registry takes a Dictionary.
    public WorkbenchComponent(BundleContext context) {
        this.context = context;
        path = Endpoints.prefix(Objects.requireNonNullElse(context.getProperty(PATH), "/posy"));
        servlet = context.registerService(
                Servlet.class,
                new Routes(guard),
                new Hashtable<>(Map.of(HttpWhiteboardConstants.HTTP_WHITEBOARD_SERVLET_PATTERN, path + "/*")));
    }

    @Deactivate
    void close() {
        servlet.unregister();
        guard.benches().forEach(Bench::close);
    }

    @Reference(
            service = AnyService.class,
            target =
                    "(|(objectClass=dev.posy.api.ModelAdapter)(objectClass=dev.posy.api.model.ModelLibrary)(objectClass=dev.posy.api.fit.FitService)(objectClass=dev.posy.api.ModelService))",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            unbind = "readerChanged")
    void readerChanged(Map<String, Object> unusedProperties) {
        readerChanges.incrementAndGet();
    }

    @Override
    public Page serve(Source model, Options options, List<String> command) {
        boolean editable = Boolean.parseBoolean(context.getProperty(EDITING));
        if (!Files.isRegularFile(model.file())) {
            requireThatItCanBeMade(model, editable);
        }
        String page = endpoint() + path;
        Bench bench = new Bench(model, options, command, this, editable);
        URI address = URI.create(page + "/?token=" + guard.admit(bench));
        return new Page() {
            @Override
            public URI address() {
                return address;
            }

            @Override
            public void awaitClose() throws InterruptedException {
                bench.awaitClose();
            }

            @Override
            public void close() {
                guard.dismiss(bench);
                bench.close();
            }
        };
    }

    private static void requireThatItCanBeMade(Source model, boolean editable) {
        Path folder = model.file().toAbsolutePath().getParent();
        if (!editable || model.exists()) {
            throw new InputException(Fault.in(model.toString(), "there is no such file"));
        } else if (folder == null || !Files.isDirectory(folder)) {
            throw new InputException(
                    Fault.in(model.toString(), "there is no such file, and no such folder to make it in"));
        } else if (!model.extension().equals("posy")) {
            throw new InputException(
                    Fault.in(model.toString(), "there is no such file; the name of a new model ends in .posy"));
        }
    }

    /** Where the whiteboard listens without TLS. */
    private String endpoint() {
        ServiceReference<?> runtime = context.getServiceReference(HttpServiceRuntime.class);
        Object named = runtime == null ? null : runtime.getProperty(HttpServiceRuntimeConstants.HTTP_SERVICE_ENDPOINT);
        Stream<?> endpoints = named instanceof String[] several
                ? Stream.of(several)
                : named instanceof Collection<?> several ? several.stream() : Stream.ofNullable(named);
        return Endpoints.addressAmong(endpoints.map(String::valueOf))
                .orElseThrow(() -> new InputException(
                        Fault.in("serve", "no HTTP whiteboard is listening; its port may be in use")));
    }

    @Override
    public Supplier<Optional<SolverService>> solverOverTime() {
        solver();
        return () -> Optional.ofNullable(solver);
    }

    private SolverService solver() {
        return require(solver, "posy-solver-service");
    }

    @Override
    public List<SolverId> modules() {
        return Stream.concat(
                        solver().solvers().stream(),
                        searches.stream().map(Search::id).sorted(Comparator.comparing(SolverId::name)))
                .toList();
    }

    @Override
    public ModelService models() {
        return require(models, "posy-solver-service");
    }

    @Override
    public StudyService studies() {
        return require(studies, "posy-study");
    }

    @Override
    public ChartService charts() {
        return require(charts, "posy-report");
    }

    @Override
    public OutputFormat format(String extension) {
        return require(
                formats.stream()
                        .filter(format -> format.extension().equals(extension))
                        .reduce((lower, higher) -> higher)
                        .orElse(null),
                "posy-report");
    }

    @Override
    public Optional<Language> languageOf(Source file) {
        return languages.stream().filter(language -> language.isOf(file)).reduce((lower, higher) -> higher);
    }

    @Override
    public int readerChanges() {
        return readerChanges.get();
    }

    private static <T> T require(@Nullable T service, String bundle) {
        if (service == null) {
            throw new Unavailable("this needs the bundle " + bundle + ", which is not running");
        }
        return service;
    }
}
