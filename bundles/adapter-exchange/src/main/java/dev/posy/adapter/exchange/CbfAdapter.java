package dev.posy.adapter.exchange;

import dev.posy.api.Model;
import dev.posy.api.ModelAdapter;
import dev.posy.api.Source;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Reads geometric programs in the Conic Benchmark Format. */
@Component
public final class CbfAdapter implements ModelAdapter {
    private static final Pattern START = Pattern.compile("(?m)^VER\\s+\\d\\s");

    @Override
    public Format format() {
        return new Format("cbf", List.of("cbf"), "the Conic Benchmark Format, with exponential cones");
    }

    /** CBLIB publishes its files gzipped. */
    @Override
    public boolean accepts(Source source) throws IOException {
        return source.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.cbf(\\.gz)?");
    }

    @Override
    public boolean recognizes(Source source) throws IOException {
        return START.matcher(source.head()).find();
    }

    @Override
    public Model read(Source source) throws IOException {
        ConicProgram conic;
        try (Words words = new Words(source, '#')) {
            // A variable or a row that is used takes several bytes, so larger counts cannot be true.
            conic = new ConicProgram(words, (int) Math.min(50_000_000, 100_000 + source.size()));
        }
        return new PlainModel(new CbfTranslation(conic, source).program(), conic.maximize);
    }
}
