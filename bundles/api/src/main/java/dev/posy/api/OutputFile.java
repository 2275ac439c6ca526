package dev.posy.api;

import dev.posy.api.output.OutputFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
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
        OutputFiles.write(file, bytes -> {
            try (Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(text);
            }
        });
    }
}
