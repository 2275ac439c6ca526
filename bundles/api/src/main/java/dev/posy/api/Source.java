package dev.posy.api;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file to read a model from. Its text is decoded here, in the same way for every adapter. */
public final class Source {
    private static final int HEAD_LENGTH = 8192;

    private final Path file;
    private final @Nullable Path confinedTo;

    private final Consumer<Path> references;
    private final @Nullable String text;

    private Source(Path file, @Nullable Path confinedTo, Consumer<Path> references, @Nullable String text) {
        this.text = text;
        this.references = references;
        this.file = file;
        this.confinedTo = confinedTo;
    }

    /** A file that may refer only to files in or below its own folder. */
    public static Source of(Path file) {
        return new Source(file, file.toAbsolutePath().getParent(), unheard -> {}, null);
    }

    /** The same, as if the file had this text. It need not exist. The files that it refers to are found beside it. */
    public Source withText(String content) {
        return new Source(file, confinedTo, references, content);
    }

    /** Whether there is anything to read. */
    public boolean exists() {
        return text != null || Files.exists(file);
    }

    /** The same file, free to refer to any file that this process can read. */
    public Source unconfined() {
        return new Source(file, null, references, text);
    }

    /** The same file. The listener hears of each file that it refers to, directly or not, before that is read and even if it is missing. */
    public Source watched(Consumer<Path> listener) {
        return new Source(file, confinedTo, listener, text);
    }

    public Path file() {
        return file;
    }

    /** The end of the file's name, in lower case and without the dot. */
    public String extension() {
        String name = name();
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    /**
     * A file that this one refers to, by a path relative to its folder.
     *
     * @throws IOException if it is missing, or leaves the folder of a confined source, also by a link
     */
    public Source resolve(String relative) throws IOException {
        Path target = file.resolveSibling(relative);
        references.accept(target);
        if (confinedTo != null
                && !(target.toAbsolutePath().normalize().startsWith(confinedTo.normalize())
                        && target.toRealPath().startsWith(confinedTo.toRealPath()))) {
            throw new IOException("this file is outside the model's folder, to which the model is confined");
        }
        return new Source(target, confinedTo, references, null);
    }

    /** The file's name, without its folder. */
    public String name() {
        return String.valueOf(file.getFileName());
    }

    /** The text, without a byte-order mark. UTF-8, UTF-16, UTF-32, Windows-1252 and gzip are told apart by the bytes. */
    public BufferedReader openText() throws IOException {
        return text == null
                ? TextDecoding.open(file)
                : new BufferedReader(new StringReader(text.replaceFirst("^\\uFEFF", "")));
    }

    /** How many bytes the file has, or unpacks to if it is gzipped. */
    public long size() throws IOException {
        return text == null ? TextDecoding.size(file) : text.length();
    }

    /** Present if the text is not Unicode, so that its code page had to be guessed. It quotes the first word that depends on that. */
    public Optional<Warning> encodingWarning() throws IOException {
        return (text == null ? TextDecoding.firstGuessedWord(file) : Optional.<String>empty())
                .map(word -> new Warning(
                        "encoding",
                        this + ": this is not UTF-8, and was read as Windows-1252; if '" + word
                                + "' is garbled, save the file as UTF-8"));
    }

    /** The first few thousand characters, to tell a format by. Empty if the file is not text. */
    public String head() throws IOException {
        try (Reader reader = openText()) {
            char[] head = new char[HEAD_LENGTH];
            return new String(head, 0, Math.max(0, reader.read(head)));
        } catch (CharacterCodingException notText) {
            return "";
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
