package dev.posy.workbench.files;

import dev.posy.api.Fault;
import dev.posy.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** The folder of a model, which is all that the editor may change, and all that a draft may newly name. */
final class Folder {
    private final Path model;
    private final Path folder;

    Folder(Path model) {
        this.model = model.toAbsolutePath().normalize();
        folder = Objects.requireNonNull(this.model.getParent());
    }

    String nameOf(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        return (Objects.equals(whole.getRoot(), folder.getRoot()) ? folder.relativize(whole) : whole)
                .toString()
                .replace(File.separatorChar, '/');
    }

    Path pathOf(String name) {
        try {
            return folder.resolve(name).normalize();
        } catch (InvalidPathException invalid) {
            throw new InputException(Fault.in(name, "this is not a file name"));
        }
    }

    boolean isTheModel(Path file) {
        return file.toAbsolutePath().normalize().equals(model);
    }

    /** No link leads out of it, and what is hidden is not in it. */
    boolean holds(Path file) {
        Path existing = file.toAbsolutePath();
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        try {
            return isTheModel(file)
                    || (!("/" + nameOf(file)).contains("/.")
                            && existing != null
                            && existing.toRealPath().startsWith(folder.toRealPath()));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Why the editor may not write a file, if it may not. */
    Optional<String> lockOn(Document document) {
        Path file = document.source().file();
        if (!holds(file)) {
            return Optional.of("it is outside the model's folder");
        } else if (document.text().isEmpty()
                || !(isTheModel(file)
                        || Document.TEXT_KINDS.contains(document.source().extension()))) {
            return Optional.of("it is no plain text of at most 1 MB");
        }
        return Files.exists(file) && !Files.isWritable(file) ? Optional.of("it is read-only") : Optional.empty();
    }
}
