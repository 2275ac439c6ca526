package dev.posy.api.output;

import java.io.OutputStream;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * One way of writing answers. Register one as a service, and {@code --output} will choose it by a file's extension. Any
 * number of threads may call it at once.
 */
@ConsumerType
public interface OutputFormat {
    /** What was asked for beyond the usual. A format passes over what it has no use for, and more may be added. */
    enum Wish {
        /** No list is cut short. */
        EVERYTHING,
        /** The bounds after each round. */
        ROUNDS,
        /** The weights or the direction. */
        CERTIFICATE,
        /** The bytes go to a file, which another program will open. */
        FILE
    }

    /** The extension of its files, in lower case and without the dot. */
    String extension();

    /** Whether one file can hold several answers, other than a sweep's. */
    default boolean holdsSeveral() {
        return true;
    }

    /** Starts writing. The stream stays the caller's to close. */
    AnswerWriter open(OutputStream out, Set<Wish> wishes);

    /**
     * Starts writing for a page that shows the answer. A format for scripts adds the page's tables to its fields; their titles
     * and columns may change.
     */
    default AnswerWriter openForPage(OutputStream out) {
        return open(out, Set.of());
    }
}
