package dev.posy.api;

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

    /** What can be read now. */
    List<ModelAdapter.Format> formats();
}
