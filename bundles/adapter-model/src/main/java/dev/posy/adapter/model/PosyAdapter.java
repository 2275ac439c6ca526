package dev.posy.adapter.model;

import dev.posy.adapter.model.binding.Binder;
import dev.posy.adapter.model.editing.Outline;
import dev.posy.adapter.model.files.Fits;
import dev.posy.adapter.model.files.ModelFile;
import dev.posy.adapter.model.files.ModelReader;
import dev.posy.adapter.model.files.ShownUnits;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.api.editing.Completion;
import dev.posy.api.editing.Language;
import dev.posy.api.editing.Mention;
import dev.posy.api.editing.Span;
import dev.posy.api.fit.FitService;
import dev.posy.api.model.ModelLibrary;
import dev.posy.modelling.ModelBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Reads a model in the .posy language. On a plain class path it finds the libraries and the fitting that are there. */
@Component(service = {ModelAdapter.class, Language.class})
public final class PosyAdapter implements ModelAdapter, Language {
    private static final Pattern DECLARATION =
            Pattern.compile("(?m)^\\s*(?:variable +\\p{L}|subsystem +\\p{L}\\S* *=)");

    private final List<ModelLibrary> libraries = new CopyOnWriteArrayList<>();

    private final List<FitService> fitting = new CopyOnWriteArrayList<>();

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addFitting(FitService service) {
        fitting.add(0, service);
    }

    public void removeFitting(FitService service) {
        fitting.remove(service);
    }

    /** Of two libraries with one name, the one that was added last is used. */
    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    public void addLibrary(ModelLibrary library) {
        libraries.add(0, library);
    }

    public void removeLibrary(ModelLibrary library) {
        libraries.remove(library);
    }

    @Override
    public Format format() {
        return new Format("model", List.of("posy"), "a cost model with parameters, units and subsystems");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return DECLARATION.matcher(source.head()).find();
    }

    @Override
    public Model read(Source source) throws IOException {
        ModelReader reader = reader();
        ModelFile file = reader.read(source);
        Fits fits = new Fits(() -> fitting.stream()
                .findFirst()
                .or(() -> ServiceLoader.load(FitService.class, PosyAdapter.class.getClassLoader())
                        .findFirst()));
        return ShownUnits.translate(
                file,
                () -> ModelBuilder.fromRecipe(source.toString(), builder -> {
                    reader.warnings().forEach(builder.text(reader.text())::warn);
                    synchronized (file) {
                        Binder.bind(file, fits, builder);
                    }
                }));
    }

    private ModelReader reader() {
        return new ModelReader(() -> Stream.concat(
                libraries.stream(),
                ServiceLoader.load(ModelLibrary.class, PosyAdapter.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)));
    }

    @Override
    public boolean isOf(Source file) {
        return format().extensions().contains(file.extension());
    }

    @Override
    public List<Span> spans(Source file) throws IOException {
        return new Outline(reader(), file, file.text()).spans();
    }

    @Override
    public String gist(Source file) throws IOException {
        return Outline.gistOf(file.text());
    }

    @Override
    public Completion complete(Source file, int offset) throws IOException {
        return new Outline(reader(), file, Outline.closedAt(file.text(), offset)).complete(offset);
    }

    @Override
    public Optional<Mention> mentionAt(Source file, int offset) throws IOException {
        return new Outline(reader(), file, file.text()).mentionAt(offset);
    }
}
