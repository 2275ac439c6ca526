package dev.posy.api.editing;

import dev.posy.api.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Helps an editor with one kind of file. Register one as a service beside its adapter, which alone says what is at fault. The text may be half
 * written. An offset counts its characters, with one for each line's end. Any number of threads may call it at once.
 */
@ConsumerType
public interface Language {
    /** Whether a file is in this language, by its name. */
    boolean isOf(Source file);

    /** The words and comments, in order. */
    List<Span> spans(Source file) throws IOException;

    /** The text without its comments and empty lines. Two texts with the same gist state the same model. */
    String gist(Source file) throws IOException;

    /** What the word that ends at an offset could be. */
    Completion complete(Source file, int offset) throws IOException;

    /** The name that stands at an offset, if it is declared. */
    Optional<Mention> mentionAt(Source file, int offset) throws IOException;
}
