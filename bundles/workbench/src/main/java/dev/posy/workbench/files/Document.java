package dev.posy.workbench.files;

import dev.posy.api.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * A file of a model, as it is on the disk.
 *
 * @param name relative to the model's folder
 * @param version changes with its content, and is empty while there is no such file
 */
public record Document(String name, Source source, String version) {
    /** No larger file is put in the editor. */
    public static final int MOST_BYTES = 1 << 20;

    static final Set<String> TEXT_KINDS = Set.of("posy", "csv", "tsv", "txt");

    /** By its content, since a size and a time can both stay the same. */
    static String versionOf(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream bytes = Files.newInputStream(file)) {
            return versionOf(bytes);
        } catch (IOException unreadable) {
            return "unreadable";
        }
    }

    static String versionOf(InputStream content) throws IOException {
        CheckedInputStream bytes = new CheckedInputStream(content, new CRC32C());
        return bytes.transferTo(OutputStream.nullOutputStream()) + "-"
                + Long.toHexString(bytes.getChecksum().getValue());
    }

    /** Empty for a file that is packed, is not text, or is too large. */
    public Optional<String> text() {
        try {
            return version.isEmpty()
                    ? Optional.of("")
                    : source.extension().equals("gz") || source.size() > MOST_BYTES
                            ? Optional.empty()
                            : Optional.of(source.text()).filter(text -> text.indexOf(0) < 0);
        } catch (IOException notText) {
            return Optional.empty();
        }
    }
}
