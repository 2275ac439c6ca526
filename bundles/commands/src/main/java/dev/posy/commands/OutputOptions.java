package dev.posy.commands;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.OutputFile;
import dev.posy.api.ReportService;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how results are written, and where. */
final class OutputOptions {
    @Option(names = "--json", order = 20, description = "Write one line of JSON for each result, and nothing else.")
    boolean json;

    @Option(names = "--certificate", order = 21, description = "Add the weights or the direction to the JSON.")
    boolean certificate;

    @Option(names = "--csv", order = 22, description = "Write CSV, for a spreadsheet.")
    boolean csv;

    @Option(
            names = "--output",
            order = 23,
            paramLabel = "FILE",
            description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    @Option(names = "--report", order = 24, paramLabel = "FILE.html", description = "Also write a page with charts.")
    private @Nullable Path report;

    /** Runs a command's work with its output going where it should, and returns the exit status. */
    int run(Console console, List<Path> inputs, ToIntFunction<Console> work) {
        if (json && csv) {
            throw new InputException(Fault.in("posy", "choose either --json or --csv"));
        }
        Stream.of(output, report).filter(Objects::nonNull).forEach(file -> Outputs.requireOther(file, inputs));
        Path file = output;
        if (file == null) {
            return work.applyAsInt(console);
        }
        AtomicInteger exit = new AtomicInteger();
        OutputFile.write(file, text -> {
            // Without a byte-order mark, Excel takes CSV for its local code page.
            text.write(csv ? "\uFEFF" : "");
            Console redirected = console.writingTo(text);
            exit.set(work.applyAsInt(redirected));
            if (redirected.out().checkError()) {
                throw new IOException("the file could not be written whole");
            }
        });
        return exit.get();
    }

    boolean wantsReport() {
        return report != null;
    }

    interface Page {
        void write(ReportService reports, Writer text) throws IOException;
    }

    /** Writes the report, if one was asked for. */
    void report(Services services, Page page) {
        Path file = report;
        if (file != null) {
            OutputFile.write(file, text -> page.write(Services.require(services.reports(), "posy-report"), text));
        }
    }
}
