package dev.posy.workbench.files;

import dev.posy.api.InputException;
import dev.posy.api.Model;
import dev.posy.api.note.TitleBlock;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One reading of a model's files: a model, or else its faults.
 *
 * @param version changes with any file, and with the bundles that read them
 * @param gist changes with what the files state, and not with a comment; it is the same after a restart
 * @param texts those of the files that are in a language, by their paths as places give them
 */
public record Revision(
        String version,
        String gist,
        Optional<Model> model,
        Optional<InputException> problem,
        List<Path> files,
        Map<String, String> texts,
        TitleBlock digests) {
    public Model require() {
        return model.orElseThrow(problem::orElseThrow);
    }
}
