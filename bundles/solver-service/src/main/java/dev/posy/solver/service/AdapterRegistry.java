package dev.posy.solver.service;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.ModelService;
import dev.posy.api.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link ModelService}. On a plain class path, add the adapters by hand. */
@Component(service = ModelService.class)
public final class AdapterRegistry implements ModelService {
    private final List<ModelAdapter> adapters = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addAdapter(ModelAdapter adapter) {
        adapters.add(0, adapter);
    }

    public void removeAdapter(ModelAdapter adapter) {
        adapters.remove(adapter);
    }

    @Override
    public Model read(Source source) {
        try {
            if (!Files.exists(source.file())) {
                throw new NoSuchFileException(source.toString());
            }
            return adapterFor(source).read(source);
        } catch (IOException unreadable) {
            throw InputException.of(source.file(), unreadable);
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
