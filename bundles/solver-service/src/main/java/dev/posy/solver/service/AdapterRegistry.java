package dev.posy.solver.service;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.ModelService;
import dev.posy.api.OutputFile;
import dev.posy.api.Program;
import dev.posy.api.ProgramWriter;
import dev.posy.api.Source;
import dev.posy.api.text.Wording;
import dev.posy.solver.service.host.Ranked;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@link ModelService}. On a plain class path, add the adapters by hand. */
@Component(service = ModelService.class)
public final class AdapterRegistry implements ModelService {
    private static final long UPDATE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private static final Logger LOG = LoggerFactory.getLogger(AdapterRegistry.class);

    private interface Question {
        boolean of(ModelAdapter adapter) throws IOException;
    }

    private volatile long lastRemoval = System.nanoTime() - UPDATE_NANOS;
    private final Ranked<ModelAdapter> adapters = new Ranked<>();
    private final Ranked<ProgramWriter> writers = new Ranked<>();

    public void addAdapter(ModelAdapter adapter) {
        bindAdapter(adapter, Map.of());
    }

    @Reference(
            name = "Adapter",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            updated = "bindAdapter",
            unbind = "removeAdapter")
    void bindAdapter(ModelAdapter adapter, Map<String, Object> properties) {
        adapters.add(adapter, properties);
    }

    public void removeAdapter(ModelAdapter adapter) {
        lastRemoval = System.nanoTime();
        adapters.remove(adapter);
    }

    public void addWriter(ProgramWriter writer) {
        bindWriter(writer, Map.of());
    }

    @Reference(
            name = "Writer",
            cardinality = ReferenceCardinality.MULTIPLE,
            policy = ReferencePolicy.DYNAMIC,
            updated = "bindWriter",
            unbind = "removeWriter")
    void bindWriter(ProgramWriter writer, Map<String, Object> properties) {
        writers.add(writer, properties);
    }

    public void removeWriter(ProgramWriter writer) {
        writers.remove(writer);
    }

    @Override
    public void write(Program program, Path file) {
        if (!program.isGeometric()) {
            throw new InputException(Fault.in(
                    file.toString(), "this format cannot hold the model's " + Wording.beyondGeometric(program)));
        }
        ProgramWriter writer = writers.stream()
                .filter(candidate ->
                        candidate.extension().equals(Source.of(file).extension()))
                .findFirst()
                .orElseThrow(() -> new InputException(Fault.in(
                        file.toString(),
                        "the name must end in one of: "
                                + writers.stream()
                                        .map(known -> "." + known.extension())
                                        .sorted()
                                        .collect(Collectors.joining(", ")))));
        OutputFile.write(file, text -> writer.write(program, text));
    }

    @Override
    public Model read(Source source) {
        try {
            if (!source.exists()) {
                throw new NoSuchFileException(source.toString());
            }
            return readPatiently(source);
        } catch (IOException unreadable) {
            // It may be a file that the model names.
            throw InputException.of(
                    unreadable instanceof FileSystemException about && about.getFile() != null && source.exists()
                            ? Path.of(about.getFile())
                            : source.file(),
                    unreadable);
        }
    }

    /** An update takes an adapter away for a moment. A read that falls into that moment is tried again. */
    private Model readPatiently(Source source) throws IOException {
        long deadline = System.nanoTime() + UPDATE_NANOS;
        while (true) {
            long removal = lastRemoval;
            ModelAdapter adapter = null;
            try {
                adapter = adapterFor(source);
                return adapter.read(source);
            } catch (RuntimeException | LinkageError fault) {
                long now = System.nanoTime();
                boolean upset = adapter == null ? now - lastRemoval < UPDATE_NANOS : removal != lastRemoval;
                if (!upset || now - deadline > 0 || Thread.currentThread().isInterrupted()) {
                    throw fault;
                }
                LockSupport.parkNanos(UPDATE_NANOS / 100);
            }
        }
    }

    private ModelAdapter adapterFor(Source source) throws IOException {
        List<Throwable> thrown = new ArrayList<>();
        Optional<ModelAdapter> chosen = first(adapter -> adapter.accepts(source), thrown)
                .or(() -> first(adapter -> adapter.recognizes(source), thrown));
        if (chosen.isPresent()) {
            return chosen.get();
        }
        for (Throwable problem : thrown) {
            if (problem instanceof InputException refusal) {
                throw refusal;
            } else if (problem instanceof IOException unreadable) {
                throw unreadable;
            }
        }
        String known = formats().stream()
                .flatMap(format -> format.extensions().stream())
                .distinct()
                .map(extension -> "." + extension)
                .collect(Collectors.joining(", "));
        throw new InputException(Fault.in(
                source.toString(),
                "no installed adapter reads this kind of file; they read " + (known.isEmpty() ? "nothing" : known)
                        + (thrown.isEmpty() ? "" : ", and one failed with " + thrown.get(0))));
    }

    /** An adapter that throws has said no, so that it cannot keep a file from the others. */
    private Optional<ModelAdapter> first(Question question, List<Throwable> thrown) {
        return adapters.stream()
                .filter(adapter -> {
                    try {
                        return question.of(adapter);
                    } catch (InputException | IOException ofTheFile) {
                        thrown.add(ofTheFile);
                    } catch (RuntimeException | LinkageError | AssertionError broken) {
                        LOG.warn(
                                "The adapter {} is passed over, since it threw {}",
                                adapter.getClass().getName(),
                                broken.toString());
                        thrown.add(broken);
                    }
                    return false;
                })
                .findFirst();
    }

    private static Stream<ModelAdapter.Format> formatOf(ModelAdapter adapter) {
        try {
            return Stream.ofNullable(adapter.format());
        } catch (RuntimeException | LinkageError broken) {
            LOG.warn(
                    "The adapter {} cannot say what it reads",
                    adapter.getClass().getName(),
                    broken);
            return Stream.empty();
        }
    }

    @Override
    public List<ModelAdapter.Format> formats() {
        return adapters.stream()
                .flatMap(AdapterRegistry::formatOf)
                .sorted(Comparator.comparing(ModelAdapter.Format::name))
                .toList();
    }
}
