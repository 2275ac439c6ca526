package dev.posy.workbench.bench;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.ModelService;
import dev.posy.api.Source;
import dev.posy.api.note.TitleBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model that is read again once a file of it has changed. The files are looked at whenever the model is asked for, so an answer is never to a stale
 * one, however an editor saves.
 */
public final class WatchedModel {
    /** One reading: a model, or else its faults. */
    public record Revision(int number, Optional<Model> model, Optional<InputException> problem, TitleBlock files) {
        Model require() {
            return model.orElseThrow(problem::orElseThrow);
        }
    }

    /** The key tells a file from one that was renamed over it. */
    private record Stamp(
            long size, FileTime modified, @Nullable Object key) {}

    private final Source source;
    private final Services services;
    private Map<Path, Optional<Stamp>> stamps = Map.of();
    private int readerChanges = -1;
    private Revision revision = new Revision(0, Optional.empty(), Optional.empty(), TitleBlock.BLANK);

    WatchedModel(Source source, Services services) {
        this.source = source;
        this.services = services;
    }

    synchronized Revision now() {
        int readers = services.readerChanges();
        if (readers != readerChanges
                || stamps.entrySet().stream()
                        .anyMatch(known -> !known.getValue().equals(stamp(known.getKey())))) {
            ModelService models = services.models();
            // A stamp is taken before its file is read, so a save in between is seen the next time.
            Map<Path, Optional<Stamp>> seen =
                    Collections.synchronizedMap(new LinkedHashMap<>(Map.of(source.file(), stamp(source.file()))));
            revision = read(
                    models, source.watched(file -> seen.computeIfAbsent(file, WatchedModel::stamp)), seen.keySet());
            stamps = seen;
            readerChanges = readers;
        }
        return revision;
    }

    /** The reading adds to the files. */
    private Revision read(ModelService models, Source watched, Set<Path> files) {
        Optional<Model> model = Optional.empty();
        Optional<InputException> problem = Optional.empty();
        try {
            model = Optional.of(models.read(watched));
        } catch (InputException refused) {
            problem = Optional.of(refused);
        }
        return new Revision(
                revision.number + 1,
                model,
                problem,
                TitleBlock.BLANK.withInputs(
                        files.stream().filter(Files::isReadable).toList()));
    }

    private static Optional<Stamp> stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(new Stamp(attributes.size(), attributes.lastModifiedTime(), attributes.fileKey()));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
