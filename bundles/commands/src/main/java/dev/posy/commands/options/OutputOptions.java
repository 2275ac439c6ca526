package dev.posy.commands.options;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.OutputFormat.Wish;
import dev.posy.commands.session.Services;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how results are written, and where. */
public final class OutputOptions {
    /** Plain text under one of these names would only look like a damaged file. */
    private static final Set<String> UNWRITABLE = Set.of("xls", "ods", "pdf", "doc", "docx");

    @Option(names = "--json", order = 20, description = "Write one line of JSON for each result, and nothing else.")
    private boolean json;

    @Option(names = "--certificate", order = 21, description = "Add the weights or the direction to the JSON.")
    private boolean certificate;

    @Option(names = "--csv", order = 22, description = "Write CSV, for a spreadsheet.")
    private boolean csv;

    @Option(
            names = "--output",
            order = 23,
            paramLabel = "FILE",
            description = "Write to this file instead of standard output: a .json, .csv, .xlsx or .html, or else text.")
    private @Nullable Path output;

    @Option(
            names = "--report",
            order = 24,
            paramLabel = "FILE.html",
            description = "Also write a calculation note, with charts.")
    private @Nullable Path report;

    @Mixin
    private TitleOptions title = new TitleOptions();

    /** Whether the user asked for JSON, and so for nothing on standard error. */
    public boolean isForScript() {
        return json;
    }

    public boolean hasFiles() {
        return output != null || report != null;
    }

    /** Refuses what could not be written, before any work is done, and returns the files that will be. */
    public Outputs check(Services services) {
        if (json && csv) {
            throw new InputException(Fault.in("posy", "choose either --json or --csv"));
        } else if (output != null
                && !json
                && !csv
                && UNWRITABLE.contains(Source.of(output).extension())
                && services.findFormat(Source.of(output).extension()).isEmpty()) {
            throw new InputException(Fault.in(
                    output.toString(),
                    "no installed format writes this kind of file; write .xlsx, .html, .csv, .json or .txt"));
        } else if (output != null && report != null && Outputs.areSame(output, report)) {
            throw new InputException(Fault.in(output.toString(), "--output and --report need a file each"));
        }
        return new Outputs(
                services, Stream.of(output, report).filter(Objects::nonNull).toList(), title.get());
    }

    /** Refuses several answers, other than a sweep's, where only one fits. It asks whether there are several only then. */
    public void checkRoom(Services services, BooleanSupplier several) {
        if ((report != null || !format(services).holdsSeveral()) && several.getAsBoolean()) {
            throw new InputException(Fault.in(
                    report != null ? "--report" : "--output",
                    "a report is about one file and one case, and there are several"));
        }
    }

    /** Runs a command's work with its answers going where they should, and returns its exit status. */
    public int write(
            Services services, Outputs outputs, OutputStream screen, Set<Wish> more, ToIntFunction<AnswerWriter> work) {
        Set<Wish> wishes = new HashSet<>(more);
        if (certificate) {
            wishes.add(Wish.CERTIFICATE);
        }
        ToIntFunction<AnswerWriter> withReport = report == null
                ? work
                : main -> outputs.write(
                        Objects.requireNonNull(report),
                        services.format("html"),
                        wishes,
                        page -> work.applyAsInt(new TeeWriter(main, page)));
        if (output != null) {
            return outputs.write(output, format(services), wishes, withReport);
        }
        try {
            AnswerWriter writer = format(services).open(screen, wishes);
            int exit = withReport.applyAsInt(writer);
            writer.finish();
            return exit;
        } catch (IOException unwritable) {
            throw InputException.of(Path.of("standard output"), unwritable);
        }
    }

    private OutputFormat format(Services services) {
        if (json || csv) {
            return services.format(json ? "json" : "csv");
        }
        return Optional.ofNullable(output)
                .flatMap(file -> services.findFormat(Source.of(file).extension().replaceFirst("^htm$", "html")))
                .orElseGet(() -> services.format("txt"));
    }
}
