package dev.posy.workbench.files;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Source;
import dev.posy.api.editing.Language;
import dev.posy.api.note.TitleBlock;
import dev.posy.workbench.host.Services;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model that is read again once a file of it has changed. The files are looked at whenever the model is asked for, so an answer is never to a stale
 * one, however an editor saves.
 */
public final class WatchedModel {
    /** A file as it was just before it was read, so that a save in between is seen the next time. */
    private record Seen(String version, String gist, Optional<String> text) {}

    private final Source source;
    private final Services services;
    private Map<Path, Seen> seen = Map.of();
    private int readerChanges = -1;
    private @Nullable Revision revision;

    public WatchedModel(Source source, Services services) {
        this.source = source;
        this.services = services;
    }

    public synchronized Revision now() {
        int readers = services.readerChanges();
        if (revision == null
                || readers != readerChanges
                || seen.entrySet().stream()
                        .anyMatch(file -> !file.getValue().version.equals(Document.versionOf(file.getKey())))) {
            revision = read(readers);
            readerChanges = readers;
        }
        return revision;
    }

    private Revision read(int readers) {
        Map<Path, Seen> files =
                Collections.synchronizedMap(new LinkedHashMap<>(Map.of(source.file(), see(source.file()))));
        Optional<Model> model = Optional.empty();
        Optional<InputException> problem = Optional.empty();
        try {
            model = Optional.of(services.models().read(source.watched(file -> files.computeIfAbsent(file, this::see))));
        } catch (InputException refused) {
            problem = Optional.of(refused);
        }
        TitleBlock digests = TitleBlock.BLANK.withInputs(
                files.keySet().stream().filter(Files::isReadable).toList());
        seen = files;
        Map<String, String> texts = new HashMap<>();
        files.forEach((file, its) -> its.text.ifPresent(text -> texts.put(file.toString(), text)));
        return new Revision(
                readers + "/" + digestOf(files.values().stream().map(Seen::version)),
                digestOf(files.values().stream().map(Seen::gist)),
                model,
                problem,
                List.copyOf(files.keySet()),
                texts,
                digests);
    }

    private Seen see(Path file) {
        Document document = new Document("", Source.of(file), Document.versionOf(file));
        Optional<Language> language = services.languageOf(document.source());
        Optional<String> text = language.flatMap(any -> document.text());
        try {
            return new Seen(
                    document.version(),
                    text.isEmpty()
                            ? document.version()
                            : language.orElseThrow().gist(document.source().withText(text.get())),
                    text);
        } catch (IOException unreadable) {
            return new Seen(document.version(), document.version(), text);
        }
    }

    private static String digestOf(Stream<String> parts) {
        return UUID.nameUUIDFromBytes(parts.collect(Collectors.joining("\0")).getBytes(StandardCharsets.UTF_8))
                .toString();
    }
}
