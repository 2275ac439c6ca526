package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.ReportService;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** {@code posy sweep}. */
@Command(
        name = "sweep",
        description = "Solve a model at many values of its parameters.",
        footer = "%nThe exit status is 0 if every point is optimal, infeasible or unbounded.")
final class SweepCommand implements Callable<Integer> {
    private final Services services;
    private final Console screen;

    @Parameters(paramLabel = "FILE", description = "A model.")
    private Path file = Path.of("");

    @Option(
            names = "--vary",
            order = -2,
            paramLabel = "NAME=LOW..HIGH:COUNT",
            converter = AxisText.class,
            description =
                    "A parameter to vary. Add :log for a logarithmic grid, and a unit after a space. Repeatable; the last changes fastest.")
    private List<Sweep.Axis> axes = new ArrayList<>();

    @Option(
            names = "--scenarios",
            order = -1,
            paramLabel = "TABLE",
            description = "A table with a row for each point and a column for each parameter.")
    private @Nullable Path table;

    @Mixin
    private ModelOptions reading = new ModelOptions();

    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Mixin
    private OutputOptions writing = new OutputOptions();

    SweepCommand(Services services, Console screen) {
        this.services = services;
        this.screen = screen;
    }

    @Override
    public Integer call() {
        Options options = solving.get(services);
        solving.checkWorkers(services);
        List<Path> inputs = Stream.of(Optional.of(file), Optional.ofNullable(table), options.cutStore())
                .flatMap(Optional::stream)
                .toList();
        return writing.run(screen, inputs, console -> {
            try {
                return sweep(options, console);
            } catch (InputException problem) {
                if (!writing.json) {
                    throw problem;
                }
                new JsonPrinter(console, false).error(file, problem);
                return Status.ERROR.exit;
            }
        });
    }

    private int sweep(Options options, Console console) {
        Path scenarioTable = table;
        if (axes.isEmpty() == (scenarioTable == null)) {
            throw new InputException(Fault.in("posy sweep", "give either --vary or --scenarios"));
        }
        StudyService studies = Services.require(services.studies(), "posy-study");
        Model model = reading.read(services.models(), file);
        List<Sweep.Scenario> scenarios =
                scenarioTable == null ? studies.grid(axes) : studies.scenarios(Source.of(scenarioTable), model);
        Optional<ReportService.SweepPage> page = services.reports()
                .filter(reports -> writing.wantsReport())
                .map(reports -> reports.sweepPage(file.toString()));
        Consumer<Sweep.Point> printer =
                writing.json ? json(console) : new SweepTable(console, model, scenarios, writing.csv);

        // Points are printed on this thread, whose streams are the user's. The sweep waits if they pile up.
        Queue<Sweep.Point> finished = new java.util.concurrent.ConcurrentLinkedQueue<>();
        Semaphore room = new Semaphore(Math.max(2, 2_000_000 / model.program().termCount()));
        List<Status> statuses = new ArrayList<>();
        Sweep sweep = studies.sweep(model, scenarios, options, point -> {
            room.acquireUninterruptibly();
            finished.add(point);
        });
        Runnable cancel = () -> {
            sweep.cancel();
            room.release(2);
        };
        Watcher.await(sweep.done(), cancel, () -> {
            while (!finished.isEmpty()) {
                Sweep.Point point = finished.remove();
                printer.accept(point);
                page.ifPresent(open -> open.add(point));
                statuses.add(Status.of(point));
                console.out().flush();
                room.release();
            }
            console.status(
                    statuses.size() == scenarios.size()
                            ? ""
                            : "point " + (statuses.size() + 1) + " of " + scenarios.size());
        });
        writing.report(services, (reports, text) -> page.orElseThrow().write(text));
        int unfinished = statuses.size() < scenarios.size() ? Status.STOPPED.exit : 0;
        return statuses.stream()
                .filter(status -> status != Status.INFEASIBLE && status != Status.UNBOUNDED)
                .mapToInt(status -> status.exit)
                .reduce(unfinished, Math::max);
    }

    private Consumer<Sweep.Point> json(Console console) {
        JsonPrinter printer = new JsonPrinter(console, writing.certificate);
        return point -> {
            Consumer<JsonLine> more = json -> {
                json.put(
                                "parameters",
                                JsonLine.object(fields -> point.scenario()
                                        .parameters()
                                        .forEach(value -> fields.put(value.name(), value.value()))))
                        .put("nowBinding", point.nowBinding())
                        .put("noLongerBinding", point.noLongerBinding());
                Optional.of(point.scenario().name())
                        .filter(name -> !name.isEmpty())
                        .ifPresent(name -> json.put("scenario", name));
            };
            point.answer()
                    .ifPresentOrElse(
                            answer -> printer.result(file, answer, Status.of(point), more),
                            () -> printer.error(file, new InputException(point.faults()), more));
        };
    }

    /** Reads NAME=LOW..HIGH:COUNT, with :log and a unit after it. */
    static final class AxisText implements ITypeConverter<Sweep.Axis> {
        private static final String NUMBER = "\\s*(" + ModelOptions.Setting.NUMBER + ")\\s*";
        private static final Pattern FORM = Pattern.compile(
                "(.+)=" + NUMBER + "\\.\\." + NUMBER + ":\\s*(\\d{1,9})(:log)?(?![:\\d])" + ModelOptions.Setting.UNIT);

        @Override
        public Sweep.Axis convert(String text) {
            Matcher form = FORM.matcher(text.strip());
            if (!form.matches()) {
                throw new TypeConversionException(
                        "'" + text
                                + "' is not like price=0.05..0.2:16, price=1..100:9:log or 'price=50..200:4 USD/MWh'; for a list of values use --scenarios");
            }
            try {
                return new Sweep.Axis(
                        form.group(1).strip(),
                        Double.parseDouble(form.group(2)),
                        Double.parseDouble(form.group(3)),
                        Integer.parseInt(form.group(4)),
                        form.group(5) != null,
                        ModelOptions.Setting.unit(form, 6));
            } catch (IllegalArgumentException refused) {
                throw new TypeConversionException(refused.getMessage());
            }
        }
    }
}
