package dev.posy.api.output;

import dev.posy.api.Options;
import dev.posy.api.Source;
import java.net.URI;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Serves a model to browsers and scripts on this machine. Any number of threads may call it at once. */
@ProviderType
public interface WorkbenchService {
    /**
     * Starts serving a model. One that is at fault is served too, so that it can be mended. The page may change its files, and make a model that does
     * not exist yet, only if the framework property {@code dev.posy.workbench.editing} is true.
     *
     * @param options for every solve
     * @param command the words of a command that solves the model in the same way, for the page to offer; or none
     * @throws dev.posy.api.InputException if there is no such file, or the host has no HTTP whiteboard that listens
     */
    Page serve(Source model, Options options, List<String> command);

    /** A model that is being served. It is closed when the service is stopped. */
    @ProviderType
    interface Page extends AutoCloseable {
        /** With the token, which is all that a caller needs. */
        URI address();

        void awaitClose() throws InterruptedException;

        /** Stops its solves, and makes its token worthless. */
        @Override
        void close();
    }
}
