package dev.posy.commands.model;

import dev.posy.api.InputException;
import dev.posy.api.Options;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat.Wish;
import dev.posy.api.output.Status;
import dev.posy.commands.options.LinkOptions;
import dev.posy.commands.options.ModelOptions;
import dev.posy.commands.options.OutputOptions;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.options.SolveOptions;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import dev.posy.commands.session.TimeAllowance;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code sweep}, {@code check} and {@code tradeoff} have in common: one model, one study of it, and one result. */
abstract class StudyCommand implements Callable<Integer> {
    final Services services;

    final Console console;

    @Parameters(paramLabel = "FILE", description = "A model or a program.")
    Path file = Path.of("");

    @Mixin
    ModelOptions reading = new ModelOptions();

    @Mixin
    private SolveOptions solving = new SolveOptions();

    @Mixin
    private LinkOptions links = new LinkOptions();

    @Mixin
    private OutputOptions writing = new OutputOptions();

    StudyCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    /** The files that it reads beside the model. */
    abstract List<Path> inputs();

    /** Does the study, writes its result, and returns the exit status. */
    abstract int study(Options options, Outputs outputs, AnswerWriter writer);

    Set<Wish> wishes() {
        return Set.of();
    }

    @Override
    public Integer call() {
        try (LinkOptions running = links) {
            Options options = running.addTo(solving.get(services), services);
            solving.checkWorkers(services);
            Outputs outputs = writing.check(services);
            outputs.spareModel(file);
            inputs().forEach(outputs::spare);
            options.cutStore().ifPresent(outputs::spareStore);
            outputs.check();
            return writing.write(
                    services, outputs, console.stream(), wishes(), writer -> attempt(options, outputs, writer));
        }
    }

    private int attempt(Options options, Outputs outputs, AnswerWriter writer) {
        try {
            return study(options, outputs, writer);
        } catch (InputException problem) {
            outputs.check();
            if (!writing.isForScript()) {
                console.faults(problem);
            }
            writer.refusal(file.toString(), problem.faults());
            return Status.ERROR.exit();
        } catch (TimeAllowance.Overrun | CancellationException stopped) {
            if (!writing.isForScript()) {
                console.error(file + ": " + Status.STOPPED + ": " + stopped.getMessage());
            }
            writer.unanswered(file.toString(), Status.STOPPED, String.valueOf(stopped.getMessage()));
            return Status.STOPPED.exit();
        }
    }
}
