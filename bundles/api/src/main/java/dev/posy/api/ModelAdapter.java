package dev.posy.api;

import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Translates one kind of file into a {@link Model}. Register one as a service, and the {@link ModelService} will use it.
 * Any number of threads may call it at once.
 */
@ConsumerType
public interface ModelAdapter {
    Format format();

    /** Whether this adapter should read the source. By default the file's extension decides. */
    default boolean accepts(Source source) throws IOException {
        return format().extensions().contains(source.extension());
    }

    /** Whether the content alone shows this format. Asked when no adapter accepts the source. */
    default boolean recognizes(Source source) throws IOException {
        return false;
    }

    /**
     * Reads a model.
     *
     * @throws InputException if the content is at fault
     */
    Model read(Source source) throws IOException;

    /** A kind of file. Extensions are in lower case, without the dot. */
    record Format(String name, List<String> extensions, String description) {
        public Format {
            extensions = List.copyOf(extensions);
        }
    }
}
