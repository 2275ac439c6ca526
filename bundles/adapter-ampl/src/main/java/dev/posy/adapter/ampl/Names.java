package dev.posy.adapter.ampl;

import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.text.Figures;
import dev.posy.modelling.Place;
import dev.posy.modelling.Scope;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A file of names, one on each line. It may be missing, or be left from another model. */
record Names(Optional<Source> source) {
    private static final long MOST_BYTES = 200L << 20;

    static Names beside(Source model, String extension) throws IOException {
        String name = model.name().replaceFirst("\\.[^.]*$", "") + "." + extension;
        return new Names(
                Files.isRegularFile(model.file().resolveSibling(name))
                        ? Optional.of(model.resolve(name))
                        : Optional.empty());
    }

    /** The first {@code count} names, after which there may be {@code more}. Without them, things are numbered from 1, as in x[1]. */
    List<String> of(int count, int more, String letter, Consumer<Warning> warnings) throws IOException {
        if (source.isPresent()) {
            List<String> names = lines(source.get());
            if ((names.size() == count || names.size() == count + more)
                    && Set.copyOf(names).size() == names.size()) {
                return names.subList(0, count);
            }
            warnings.accept(new Warning(
                    "names",
                    source.get() + ": not used, since the model needs " + Figures.count(count + more, "different name")
                            + " there"));
        }
        return IntStream.rangeClosed(1, count)
                .mapToObj(index -> Scope.indexed(letter, index))
                .toList();
    }

    private static List<String> lines(Source source) throws IOException {
        if (source.size() > MOST_BYTES) {
            throw Place.named(source.toString()).fault("a file of names may have at most 200 MB");
        }
        try (BufferedReader text = source.openText()) {
            return text.lines()
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        } catch (UncheckedIOException unreadable) {
            throw InputException.of(source.file(), Objects.requireNonNull(unreadable.getCause()));
        }
    }
}
