package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Job;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code posy:jobs}. */
@Command(name = "jobs", description = "List the jobs, or wait for a background job and show its result.")
final class JobsCommand implements Runnable {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "ID", arity = "0..1", description = "A job that was started with --background.")
    private @Nullable Long id;

    JobsCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public void run() {
        List<Background.Entry> background =
                services.background().map(Background::entries).orElse(List.of());
        Long wanted = id;
        if (wanted == null) {
            list(Stream.concat(
                            services.solver().jobs().stream(),
                            background.stream().map(Background.Entry::job))
                    .distinct()
                    .sorted(Comparator.comparingLong(Job::id))
                    .toList());
            return;
        }
        Background.Entry entry = background.stream()
                .filter(candidate -> candidate.job().id() == wanted)
                .findFirst()
                .orElseThrow(() -> new InputException(Fault.in("jobs", "there is no background job " + wanted)));
        new TextPrinter(console, false, false)
                .result(
                        entry.file(),
                        services.solver().explain(entry.model(), new Watcher(console, false).await(entry.job())));
    }

    private void list(List<Job> jobs) {
        if (jobs.isEmpty()) {
            console.line("no jobs");
        }
        new TextTable("", "rll")
                .print(console, true, jobs, job -> List.of(String.valueOf(job.id()), job.name(), state(job)));
    }

    private static String state(Job job) {
        return job.result()
                .handle((result, broken) -> (broken == null ? Status.of(result.outcome()) : Status.FAILED).toString())
                .getNow(job.progress().map(Watcher::describe).orElse("starting"));
    }
}
