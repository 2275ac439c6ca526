package dev.posy.api.solve;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.osgi.annotation.versioning.ProviderType;

/** Some solves that lead to one result. Safe to use from any thread. */
@ProviderType
public interface Study<T> {

    /**
     * Fails with an {@link dev.posy.api.InputException} if the input proves to be at fault, and with a
     * {@link java.util.concurrent.CancellationException} if it was stopped with nothing to show. Cancelling this future does not stop the study.
     */
    CompletableFuture<T> result();

    /** Waits for the result, and throws what that fails with. */
    default T await() {
        try {
            return result().join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    /** Asks it to end soon, with what it has found. */
    void cancel();
}
