package dev.posy.api;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Reads models with the adapters that are installed. Any number of threads may call it at once. */
@ProviderType
public interface ModelService {
    /**
     * Reads a model with the adapter that the file's name and content call for.
     *
     * @throws InputException if the file is missing, unreadable, of no known format, or at fault
     */
    Model read(Source source);

    /**
     * Writes a program in the format that the file's extension names. The file is replaced whole or not at all.
     *
     * @throws InputException if no writer has the format, the format cannot hold the program, or the file is unwritable
     */
    void write(Program program, Path file);

    /** What can be read now. */
    List<ModelAdapter.Format> formats();
}
