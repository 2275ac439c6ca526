package dev.posy.commands.model;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.fit.Fit;
import dev.posy.api.fit.FitRequest;
import dev.posy.api.fit.Law;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.Status;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy fit}. */
@Command(name = "fit", description = "Fit a cost law to a table of quotes or test data.")
public final class FitCommand implements Callable<Integer> {
    private final Services services;
    private final Console console;

    @Parameters(paramLabel = "TABLE", description = "A CSV file or a workbook, with any units in its header.")
    private Path table = Path.of("");

    @Option(names = "--for", required = true, order = 1, paramLabel = "COLUMN", description = "The column to fit.")
    private String column = "";

    @Option(
            names = "--from",
            order = 2,
            paramLabel = "COLUMN",
            split = ",",
            description = "The inputs (default: every other column of numbers).")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--terms",
            order = 3,
            paramLabel = "K",
            description = "How many terms (default: as few as the data supports).")
    private @Nullable Integer terms;

    @Option(names = "--form", order = 4, paramLabel = "FORM", description = "max, softmax (the default) or implicit.")
    private Law.@Nullable Form form;

    @Option(
            names = "--sheet",
            order = 5,
            paramLabel = "NAME",
            description = "The workbook's sheet, if several could be meant.")
    private String sheet = "";

    @Option(names = "--json", order = 6, description = "Write one line of JSON, and nothing else.")
    private boolean json;

    @Option(
            names = "--report",
            order = 7,
            paramLabel = "FILE.html",
            description = "Also draw the data, the law and its errors.")
    private @Nullable Path report;

    @Option(names = "--above", order = 4, description = "Leave no row above the law, as a cost or a load needs.")
    private boolean above;

    @Option(names = "--below", order = 4, description = "Leave no row below the law, as a strength needs.")
    private boolean below;

    public FitCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Override
    public Integer call() {
        AnswerWriter writer = services.format(json ? "json" : "txt").open(console.stream(), Set.of());
        try {
            Outputs outputs = new Outputs(services, Stream.ofNullable(report).toList());
            outputs.spare(table);
            outputs.check();
            Fit fit = services.fitting().fit(Source.of(table), request());
            Optional.ofNullable(report)
                    .ifPresent(page -> outputs.write(page, services.format("html"), Set.of(), html -> {
                        html.fit(table.toString(), fit);
                        return 0;
                    }));
            writer.fit(table.toString(), fit);
            return 0;
        } catch (InputException problem) {
            if (!json) {
                throw problem;
            }
            writer.refusal(table.toString(), problem.faults());
            return Status.ERROR.exit();
        }
    }

    private FitRequest request() {
        FitRequest request = FitRequest.of(column).withInputs(inputs).withSheet(sheet);
        try {
            request = terms == null ? request : request.withTerms(terms);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(Fault.in("--terms", String.valueOf(outOfRange.getMessage())));
        }
        if (above && below) {
            throw new InputException(Fault.in("--above", "a law stays above the rows or below them, but not both"));
        }
        request = above || below ? request.withSide(above ? FitRequest.Side.ABOVE : FitRequest.Side.BELOW) : request;
        return form == null ? request : request.withForm(form);
    }
}
