package dev.posy.commands.model;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Options;
import dev.posy.api.Source;
import dev.posy.api.StudyService;
import dev.posy.api.Sweep;
import dev.posy.api.Warning;
import dev.posy.api.model.Setting;
import dev.posy.api.model.Variants;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Status;
import dev.posy.commands.options.ColumnOption;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.options.Parsing;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import dev.posy.commands.session.TimeAllowance;
import dev.posy.commands.session.Watcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code posy sweep}. */
@Command(
        name = "sweep",
        description = "Solve a model at many values of its parameters.",
        footer = "%nThe exit status is 0 if every point is optimal, infeasible or unbounded.")
public final class SweepCommand extends StudyCommand {

    @Option(
            names = "--vary",
            order = -2,
            paramLabel = "NAME=LOW..HIGH:COUNT",
            converter = Range.class,
            description =
                    "A parameter to vary, or a variable to fix in turn. Add :log for a logarithmic grid, and a unit after a space."
                            + " Also takes -10%%..+10%%:5, and a list such as 1,2,5. Repeatable; the last changes fastest.")
    private List<Setting> axes = new ArrayList<>();

    @Option(
            names = "--scenarios",
            order = -1,
            paramLabel = "TABLE",
            description = "A table with a row for each point and a column for each parameter.")
    private @Nullable Path table;

    @Mixin
    private ColumnOption columns = new ColumnOption();

    static final class Range implements CommandLine.ITypeConverter<Setting> {
        @Override
        public Setting convert(String text) {
            return Parsing.with(Setting::parseRange).apply(text);
        }
    }

    public SweepCommand(Services services, Console console) {
        super(services, console);
    }

    @Override
    List<Path> inputs() {
        return Stream.ofNullable(table).toList();
    }

    @Override
    int study(Options options, Outputs outputs, AnswerWriter writer) {
        StudyService studies = services.studies();
        Variants read = reading.readVariants(outputs, file, new TimeAllowance(Optional.empty()));
        outputs.check();
        Path scenarioTable = table;
        if ((axes.isEmpty() && read.lists().isEmpty()) == (scenarioTable == null)) {
            throw new InputException(Fault.in("posy sweep", "give either --vary or --scenarios"));
        }
        List<Warning> warnings = new ArrayList<>();
        List<Sweep.Scenario> scenarios = scenarioTable == null
                ? read.cases(axes, warnings::add)
                : studies.scenarios(Source.of(scenarioTable), read.base(), warnings::add);
        outputs.cite(inputs());
        Variants variants = read.withWarnings(warnings);
        Model model = variants.base();

        Consumer<Sweep.Point> points = writer.sweep(file.toString(), model, scenarios, columns.names());

        // Points are written on this thread, whose streams are the user's. The sweep waits if they pile up.
        Queue<Sweep.Point> finished = new ConcurrentLinkedQueue<>();
        Semaphore room = new Semaphore(Math.max(2, 2_000_000 / model.program().termCount()));
        List<Status> statuses = new ArrayList<>();
        Sweep sweep = variants.sweep(studies, scenarios, options, point -> {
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
                points.accept(point);
                statuses.add(Status.of(point));
                room.release();
            }
            if (console.hasLostOutput()) {
                cancel.run();
            }
            console.status(
                    statuses.size() == scenarios.size()
                            ? ""
                            : "point " + (statuses.size() + 1) + " of " + scenarios.size());
        });
        if (statuses.size() < scenarios.size()) {
            Fault cutShort = Fault.in(
                    file.toString(),
                    "the sweep was stopped after " + statuses.size() + " of " + scenarios.size() + " points");
            points.accept(new Sweep.Point(
                    scenarios.get(statuses.size()), Optional.empty(), List.of(cutShort), List.of(), List.of()));
        }
        return statuses.stream()
                .filter(status -> status != Status.INFEASIBLE && status != Status.UNBOUNDED)
                .mapToInt(Status::exit)
                .reduce(statuses.size() < scenarios.size() ? Status.STOPPED.exit() : 0, Math::max);
    }
}
