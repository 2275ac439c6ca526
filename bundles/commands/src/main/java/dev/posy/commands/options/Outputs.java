package dev.posy.commands.options;

import dev.posy.api.CutStoreService;
import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Source;
import dev.posy.api.note.TitleBlock;
import dev.posy.api.output.AnswerWriter;
import dev.posy.api.output.OutputFiles;
import dev.posy.api.output.OutputFormat;
import dev.posy.api.output.OutputFormat.Wish;
import dev.posy.commands.session.Services;
import dev.posy.commands.session.TimeAllowance;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;

/** The files that one command writes, none of which may replace a file that it reads. Safe to use from any thread. */
public final class Outputs {
    /** SQLite keeps part of an open store in files with these endings. */
    private static final List<String> STORE_ENDINGS = List.of("", "-wal", "-shm", "-journal");

    private final Services services;
    private final List<Path> outputs;
    private volatile TitleBlock title;
    private final Set<Path> inputs = ConcurrentHashMap.newKeySet();

    /** The models that have not yet said which files they name. */
    private final Set<Path> unread = ConcurrentHashMap.newKeySet();

    public Outputs(Services services, List<Path> outputs) {
        this(services, outputs, TitleBlock.BLANK);
    }

    Outputs(Services services, List<Path> outputs, TitleBlock title) {
        this.title = title;
        this.services = services;
        this.outputs = List.copyOf(outputs);
        services.host().cutStores().flatMap(CutStoreService::configuredFile).ifPresent(this::spareStore);
    }

    public void spare(Path input) {
        inputs.add(input);
    }

    public void spareStore(Path store) {
        STORE_ENDINGS.forEach(ending -> spare(Path.of(store + ending)));
    }

    /** Spares a model and all that it names, even if the command never comes to {@link #read} it. */
    public void spareModel(Path model) {
        spare(model);
        unread.add(model);
    }

    /** Reads a model, and spares all that it names. The user runs the command, so that may be any file. */
    public Model read(Path model) {
        spare(model);
        List<Path> files = new CopyOnWriteArrayList<>(List.of(model));
        try {
            return services.models().read(Source.of(model).unconfined().watched(file -> {
                spare(file);
                files.add(file);
            }));
        } finally {
            if (!Thread.currentThread().isInterrupted()) {
                unread.remove(model);
                cite(files);
            }
        }
    }

    /** Has a report give the digests of some inputs. They are taken now, since a file may be saved again during a long solve. */
    public synchronized void cite(List<Path> files) {
        if (!outputs.isEmpty()) {
            title = title.withInputs(files.stream().filter(Files::isReadable).toList());
        }
    }

    /**
     * Refuses the command if an output is among the inputs that are known so far.
     *
     * @throws InputException if one is
     */
    public void check() {
        for (Path output : outputs) {
            if (inputs.stream().anyMatch(input -> areSame(output, input))) {
                throw new InputException(
                        Fault.in(output.toString(), "this is also an input, and would be overwritten"));
            }
        }
    }

    /** Replaces one of the files by what some work writes, and returns the work's exit status. */
    public int write(Path file, OutputFormat format, Set<Wish> wishes, ToIntFunction<AnswerWriter> work) {
        Set<Wish> all = new HashSet<>(wishes);
        all.add(Wish.FILE);
        AtomicInteger exit = new AtomicInteger();
        OutputFiles.write(file, bytes -> {
            // A format may swallow a failure to write, and this stream remembers one.
            PrintStream checked = new PrintStream(bytes, false, StandardCharsets.UTF_8);
            AnswerWriter writer = format.open(checked, all);
            exit.set(work.applyAsInt(writer));
            writer.titleBlock(title);
            writer.finish();
            if (checked.checkError()) {
                throw new IOException("the file could not be written whole");
            }
            // Only now are all the inputs known, and the file is not yet replaced.
            if (outputs.stream().anyMatch(Files::isRegularFile)) {
                unread.forEach(this::glanceAt);
            }
            check();
        });
        return exit.get();
    }

    /** An adapter names a model's files first, so a moment's reading is enough. It is spent even after Ctrl-C. */
    private void glanceAt(Path model) {
        boolean interrupted = Thread.interrupted();
        try {
            new TimeAllowance(Optional.of(Duration.ZERO)).spendOn("reading the model", () -> read(model));
        } catch (InputException | TimeAllowance.Overrun unfinished) {
            // Only the names were wanted.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Links are followed. A file that is yet to be made, as a new store is, counts by the place that it will have. */
    static boolean areSame(Path output, Path other) {
        try {
            return (Files.exists(output) && Files.exists(other))
                    ? Files.isSameFile(output, other)
                    : placeOf(output).equals(placeOf(other));
        } catch (IOException unreadable) {
            throw InputException.of(output, unreadable);
        }
    }

    private static Path placeOf(Path file) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        return folder != null && Files.exists(folder)
                ? folder.toRealPath().resolve(file.getFileName())
                : file.toAbsolutePath();
    }
}
