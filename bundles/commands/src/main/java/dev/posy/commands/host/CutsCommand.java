package dev.posy.commands.host;

import dev.posy.api.CutStore;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.OutputFile;
import dev.posy.api.Source;
import dev.posy.api.text.Figures;
import dev.posy.api.text.TextTable;
import dev.posy.commands.options.Outputs;
import dev.posy.commands.options.StoreOption;
import dev.posy.commands.session.Console;
import dev.posy.commands.session.Services;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code posy cuts}, with a method for each of its subcommands. */
@Command(name = "cuts", description = "Manage a cut store.")
public final class CutsCommand {
    private interface Use<T> {
        T of(CutStore store) throws IOException;
    }

    private final Services services;
    private final Console console;

    @Mixin
    private StoreOption store = new StoreOption();

    public CutsCommand(Services services, Console console) {
        this.services = services;
        this.console = console;
    }

    @Command(name = "list", description = "Show what is stored for each shape of subsystem.")
    void list(@Option(names = "--all", description = "List every shape.") boolean all) {
        List<CutStore.Summary> shapes = use(store.existing(services), CutStore::list);
        long cuts = shapes.stream()
                .mapToLong(shape -> (long) shape.optimality() + shape.feasibility())
                .sum();
        console.line(store.get(services) + ": " + Figures.count(cuts, "cut") + " for "
                + Figures.count(shapes.size(), "shape"));
        new TextTable("Shapes, the newest first", "lrrrr")
                .print(
                        console::line,
                        all,
                        shapes,
                        shape -> List.of(
                                shape.shape(),
                                Figures.count(shape.terms(), "term"),
                                Figures.count(shape.subsystems(), "subsystem"),
                                Figures.count(shape.optimality(), "optimality cut"),
                                Figures.count(shape.feasibility(), "feasibility cut")));
        new TextTable("Outside functions", "llr")
                .print(
                        console::line,
                        all,
                        use(store.existing(services), CutStore::countCalls).entrySet().stream()
                                .flatMap(function -> function.getValue().entrySet().stream()
                                        .map(version -> List.of(
                                                function.getKey(),
                                                "version " + version.getKey(),
                                                Figures.count(version.getValue(), "call"))))
                                .toList(),
                        row -> row);
    }

    @Command(name = "export", description = "Write the store as text.")
    void export(@Parameters(paramLabel = "OUT", description = "The text file to write.") Path out) {
        Path file = store.existing(services);
        Outputs outputs = new Outputs(services, List.of(out));
        outputs.spareStore(file);
        outputs.check();
        OutputFile.write(
                out,
                text -> use(file, open -> {
                    open.export(text);
                    return out;
                }));
    }

    @Command(name = "import", description = "Add an export to the store, creating the store if need be.")
    void importFrom(@Parameters(paramLabel = "IN", description = "The text file to read.") Path in) {
        console.line("imported "
                + Figures.count(use(store.get(services), open -> open.importFrom(Source.of(in))), "cut"));
    }

    @Command(name = "prune", description = "Drop all but the newest cuts.")
    void prune(
            @Option(names = "--keep", required = true, paramLabel = "N", description = "How many cuts to keep.")
                    long keep) {
        if (keep < 0) {
            throw new InputException(Fault.in("--keep", "the number of cuts must not be negative"));
        }
        console.line("dropped " + Figures.count(use(store.existing(services), open -> open.prune(keep)), "cut"));
    }

    @Command(name = "clear", description = "Drop every cut, design and call.")
    void clear() {
        prune(0);
    }

    private <T> T use(Path file, Use<T> use) {
        try (CutStore open = services.cutStores().open(file)) {
            return use.of(open);
        } catch (IOException fault) {
            throw InputException.of(file, fault);
        }
    }
}
