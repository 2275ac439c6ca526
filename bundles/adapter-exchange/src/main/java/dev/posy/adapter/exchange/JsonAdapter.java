package dev.posy.adapter.exchange;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads a program from JSON. */
@Component
public final class JsonAdapter implements ModelAdapter {
    private static final Pattern OBJECT = Pattern.compile("\\s*\\{\\s*\"");

    @Override
    public Format format() {
        return new Format("json", List.of("json"), "a program as terms and exponents");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return OBJECT.matcher(source.head()).lookingAt();
    }

    @Override
    public Model read(Source source) throws IOException {
        try (JsonCursor json = new JsonCursor(source)) {
            return new PlainModel(new JsonProgramReader(json, source.name()).read(), false)
                    .withWarnings(source.encodingWarning().stream().toList());
        }
    }
}
