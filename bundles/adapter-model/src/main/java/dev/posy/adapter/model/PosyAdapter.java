package dev.posy.adapter.model;

import dev.posy.adapter.model.syntax.ParsedModel;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import dev.posy.modelling.ModelBuilder;
import dev.posy.modelling.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads a model in the .posy language. */
@Component
public final class PosyAdapter implements ModelAdapter {
    private static final long MOST_BYTES = 20L << 20;
    private static final Pattern DECLARATION = Pattern.compile("(?m)^\\s*variable +\\p{L}");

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
        if (source.size() > MOST_BYTES) {
            throw Place.named(source.toString()).fault("a model may have at most 20 MB; put its data in tables");
        }
        List<String> lines;
        try (BufferedReader text = source.openText()) {
            lines = text.lines().toList();
        } catch (UncheckedIOException unreadable) {
            throw InputException.of(source.file(), Objects.requireNonNull(unreadable.getCause()));
        }
        ModelBuilder builder = new ModelBuilder(source.toString()).text(String.join("\n", lines));
        source.encodingWarning().ifPresent(builder::warn);
        return new Binder(source, builder, ParsedModel.of(source.toString(), lines)).bind();
    }
}
