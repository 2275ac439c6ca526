package dev.posy.workbench.files;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.model.DetailedModel;
import dev.posy.api.output.OutputFiles;
import dev.posy.workbench.host.Services;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The files of a model for an editor. A draft is the text that a file would have if it were saved, by the file's name. Safe to use from any thread. */
public final class Documents {
    /** What the model would be with some drafts. The first file is its own. */
    public record Inspection(List<Document> files, List<Fault> faults, List<Warning> warnings) {}

    /** The version of each file that was written, and the reason for each that was not. */
    public record Saved(Map<String, String> versions, Map<String, String> refusals) {}

    /** A draft names a file that the editor may not reach. */
    private static final class Foreign extends InputException {
        Foreign(Source model, Path file) {
            super(
                    Fault.in(
                            model.toString(),
                            file
                                    + " is hidden or outside the model's folder, so only another editor can make the model use it"));
        }
    }

    private static final String CHANGED = "it has been changed outside the page";

    public final boolean editable;
    private final Source source;
    private final Services services;
    private final WatchedModel model;
    private final Folder folder;

    public Documents(Source source, Services services, WatchedModel model, boolean editable) {
        this.source = source;
        this.services = services;
        this.model = model;
        this.editable = editable;
        folder = new Folder(source.file());
    }

    public Optional<String> lockOn(Document document) {
        return editable ? folder.lockOn(document) : Optional.of("editing is off in this host");
    }

    private Document documentOf(Path file) {
        return new Document(folder.nameOf(file), Source.of(file), Document.versionOf(file));
    }

    /** The model with the drafts in place of their files. */
    private Source drafted(Map<String, String> drafts, Consumer<Path> used) {
        Map<Path, String> texts = new HashMap<>();
        drafts.forEach((name, text) -> texts.put(folder.pathOf(name), text));
        return source.withTexts(texts).watched(file -> {
            if (!folder.holds(file) && !model.now().files().contains(file)) {
                throw new Foreign(source, file);
            }
            used.accept(file);
        });
    }

    /** One file of that model. With editing off, it must be one that the model uses. */
    public Source open(String name, Map<String, String> drafts) throws IOException {
        Source whole = drafted(drafts, unheard -> {});
        if (folder.isTheModel(folder.pathOf(name))) {
            return whole;
        } else if (!drafts.containsKey(name)
                && model.now().files().stream().map(folder::nameOf).noneMatch(name::equals)
                && !(editable
                        && Document.TEXT_KINDS.contains(
                                Source.of(folder.pathOf(name)).extension()))) {
            throw new InputException(Fault.in(name, "the model does not use this file"));
        }
        return whole.resolve(name);
    }

    public Inspection inspect(Map<String, String> drafts) {
        if (drafts.isEmpty()) {
            Revision saved = model.now();
            return inspection(saved.files(), saved::require);
        }
        Set<Path> used = Collections.synchronizedSet(new LinkedHashSet<>(Set.of(source.file())));
        return inspection(used, () -> services.models().read(drafted(drafts, used::add)));
    }

    /** The reading may add to the files. */
    private Inspection inspection(Collection<Path> used, Supplier<Model> reading) {
        List<Fault> faults = List.of();
        List<Warning> warnings = List.of();
        try {
            warnings = DetailedModel.of(reading.get()).warnings();
        } catch (InputException problem) {
            faults = problem.faults();
        }
        Map<String, Document> files = new LinkedHashMap<>();
        // A name that is half typed is no file yet.
        used.stream()
                .filter(file -> Files.isRegularFile(file)
                        || folder.isTheModel(file)
                        || Document.TEXT_KINDS.contains(Source.of(file).extension()))
                .forEach(file -> files.computeIfAbsent(folder.nameOf(file), unused -> documentOf(file)));
        return new Inspection(List.copyOf(files.values()), faults, warnings);
    }

    /**
     * Writes the drafts of the files that the model would then use. If one of those has changed since its draft was begun, none is written.
     *
     * @param bases the version from which each draft was begun
     * @throws InputException if a draft names a file outside the folder
     */
    public synchronized Saved save(Map<String, String> drafts, Map<String, String> bases) {
        Map<String, Document> used = usedBy(drafts);
        Map<String, String> refusals = new LinkedHashMap<>();
        drafts.forEach((name, text) -> Optional.ofNullable(used.get(name))
                .flatMap(document -> lockOn(document).or(() -> clash(document, bases.getOrDefault(name, ""), text)))
                .ifPresent(reason -> refusals.put(name, reason)));
        Map<String, String> versions = new LinkedHashMap<>();
        if (refusals.isEmpty()) {
            // Nobody reads the model between two of its files.
            synchronized (model) {
                used.values().stream()
                        .filter(document -> drafts.containsKey(document.name()))
                        .forEach(document -> {
                            try {
                                versions.put(
                                        document.name(), write(document, drafts.getOrDefault(document.name(), "")));
                            } catch (InputException unwritten) {
                                refusals.put(
                                        document.name(),
                                        unwritten.faults().get(0).cause());
                            }
                        });
            }
        }
        drafts.keySet().stream()
                .filter(name -> !used.containsKey(name))
                .forEach(name -> refusals.put(name, "the model does not use it"));
        return new Saved(versions, refusals);
    }

    private Map<String, Document> usedBy(Map<String, String> drafts) {
        Map<String, Document> used = new ConcurrentHashMap<>();
        Consumer<Path> note = file -> used.computeIfAbsent(folder.nameOf(file), unused -> documentOf(file));
        note.accept(source.file());
        try {
            services.models().read(drafted(drafts, note));
        } catch (Foreign refused) {
            throw refused;
        } catch (InputException toldElsewhere) {
            // A model that is at fault is saved like any other.
        }
        return used;
    }

    private static Optional<String> clash(Document document, String base, String text) {
        return document.version().equals(base)
                        || (!document.version().isEmpty() && document.text().equals(Optional.of(text)))
                ? Optional.empty()
                : Optional.of(CHANGED);
    }

    private static String write(Document document, String text) {
        Path file = document.source().file();
        try {
            byte[] content = document.source().encode(text);
            OutputFiles.write(file, bytes -> {
                bytes.write(content);
                if (!Document.versionOf(file).equals(document.version())) {
                    throw new InputException(Fault.in(document.name(), CHANGED));
                }
            });
            return Document.versionOf(new ByteArrayInputStream(content));
        } catch (IOException unreadable) {
            throw InputException.of(file, unreadable);
        }
    }
}
