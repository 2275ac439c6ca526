package dev.posy.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Opens cut stores. The {@link SolverService} uses it when it is there, and solves with a warning when it is not. When
 * the service leaves, the stores that it opened are closed. Any number of threads may call it at once.
 */
@ProviderType
public interface CutStoreService {
    /** The store that the host has configured for solves that name none. */
    Optional<Path> configuredFile();

    /**
     * Opens a store, and creates it if the file is missing or empty.
     *
     * @throws IOException if the file is damaged, not a store, or of a newer format; it is left as it is
     */
    CutStore open(Path file) throws IOException;
}
