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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link ModelService}. On a plain class path, add the adapters by hand. */
@Component(service = ModelService.class)
public final class AdapterRegistry implements ModelService {
    private static final long UPDATE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private volatile long lastRemoval = System.nanoTime() - UPDATE_NANOS;
    private final List<ModelAdapter> adapters = new CopyOnWriteArrayList<>();
    private final List<ProgramWriter> writers = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addAdapter(ModelAdapter adapter) {
        adapters.add(0, adapter);
    }

    public void removeAdapter(ModelAdapter adapter) {
        lastRemoval = System.nanoTime();
        adapters.remove(adapter);
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addWriter(ProgramWriter writer) {
        writers.add(0, writer);
    }

    public void removeWriter(ProgramWriter writer) {
        writers.remove(writer);
    }

    @Override
    public void write(Program program, Path file) {
        if (!program.choices().isEmpty()) {
            throw new InputException(Fault.in(file.toString(), "this format cannot hold the model's discrete choices"));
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
            if (!Files.exists(source.file())) {
                throw new NoSuchFileException(source.toString());
            }
            return readPatiently(source);
        } catch (IOException unreadable) {
            throw InputException.of(source.file(), unreadable);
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
                java.util.concurrent.locks.LockSupport.parkNanos(UPDATE_NANOS / 100);
            }
        }
    }

    private ModelAdapter adapterFor(Source source) throws IOException {
        for (ModelAdapter adapter : adapters) {
            if (adapter.accepts(source)) {
                return adapter;
            }
        }
        for (ModelAdapter adapter : adapters) {
            if (adapter.recognizes(source)) {
                return adapter;
            }
        }
        String known = formats().stream()
                .flatMap(format -> format.extensions().stream())
                .distinct()
                .map(extension -> "." + extension)
                .collect(Collectors.joining(", "));
        throw new InputException(Fault.in(
                source.toString(),
                "no installed adapter reads this kind of file; they read " + (known.isEmpty() ? "nothing" : known)));
    }

    @Override
    public List<ModelAdapter.Format> formats() {
        return adapters.stream()
                .map(ModelAdapter::format)
                .sorted(Comparator.comparing(ModelAdapter.Format::name))
                .toList();
    }
}
