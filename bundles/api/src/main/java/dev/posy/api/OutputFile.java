package dev.posy.api;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a text file in UTF-8 so that it is replaced whole or not at all. */
public final class OutputFile {
    /** Writes the text. */
    @FunctionalInterface
    @ConsumerType
    public interface Content {
        void writeTo(Writer text) throws IOException;
    }

    private OutputFile() {}

    /**
     * Writes beside the file, then moves the result into its place. A device or a pipe is written to directly.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                writeTo(file, content);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path draft = target.resolveSibling(".posy-" + java.util.UUID.randomUUID() + ".tmp");
            try {
                writeTo(draft, content);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException unwritable) {
            throw InputException.of(file, unwritable);
        }
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (Writer text =
                new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            content.writeTo(text);
        }
    }
}
