package dev.posy.api.output;

import dev.posy.api.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.osgi.annotation.versioning.ConsumerType;

/** Writes a file so that it is replaced whole or not at all. */
public final class OutputFiles {
    /** Writes the bytes. */
    @FunctionalInterface
    @ConsumerType
    public interface Content {
        void writeTo(OutputStream bytes) throws IOException;
    }

    private OutputFiles() {}

    /**
     * Writes beside the file, then moves the result into its place with the same permissions. A device or a pipe is written to directly.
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
            Path draft = target.resolveSibling(".posy-" + UUID.randomUUID() + ".tmp");
            try {
                writeTo(draft, content);
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException unwritable) {
            throw InputException.of(file, unwritable);
        }
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (OutputStream bytes = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(bytes);
        }
    }
}
