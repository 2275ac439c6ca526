package dev.posy.api;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file to read a model from. Its text is decoded here, in the same way for every adapter. */
public final class Source {
    private static final int HEAD_LENGTH = 8192;

    private final Path file;
    private final @Nullable Path confinedTo;

    private final Consumer<Path> references;
    /** What stands in for files, by their absolute paths. */
    private final Map<Path, String> texts;

    private final @Nullable String text;

    private Source(Path file, @Nullable Path confinedTo, Consumer<Path> references, Map<Path, String> texts) {
        this.texts = texts;
        text = texts.get(keyOf(file));
        this.references = references;
        this.file = file;
        this.confinedTo = confinedTo;
    }

    /** A file that may refer only to files in or below its own folder. */
    public static Source of(Path file) {
        return new Source(file, file.toAbsolutePath().getParent(), unheard -> {}, Map.of());
    }

    /** The same, as if the file had this text. It need not exist. The files that it refers to are found beside it. */
    public Source withText(String content) {
        return withTexts(Map.of(file, content));
    }

    /** The same, as if each of these files had its text: this one, or any that it refers to. */
    public Source withTexts(Map<Path, String> contents) {
        Map<Path, String> all = new HashMap<>(texts);
        contents.forEach((path, content) -> all.put(keyOf(path), content));
        return new Source(file, confinedTo, references, all);
    }

    private static Path keyOf(Path path) {
        return path.toAbsolutePath().normalize();
    }

    /** Whether a text stands in for the file. */
    public boolean hasText() {
        return text != null;
    }

    /** Whether a name, relative to this file's folder, is that of a regular file or of one that has a text. */
    public boolean hasBeside(String relative) {
        Path target = file.resolveSibling(relative);
        return texts.containsKey(keyOf(target)) || Files.isRegularFile(target);
    }

    /** Whether there is anything to read. */
    public boolean exists() {
        return text != null || Files.exists(file);
    }

    /** The same file, free to refer to any file that this process can read. */
    public Source unconfined() {
        return new Source(file, null, references, texts);
    }

    /** The same file. The listener hears of each file that it refers to, directly or not, before that is read and even if it is missing. */
    public Source watched(Consumer<Path> listener) {
        return new Source(file, confinedTo, listener, texts);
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
                        && (texts.containsKey(keyOf(target))
                                || target.toRealPath().startsWith(confinedTo.toRealPath())))) {
            throw new IOException("this file is outside the model's folder, to which the model is confined");
        }
        return new Source(target, confinedTo, references, texts);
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

    /** The whole of {@link #openText}, with a line feed for each line's end. Ask for the {@link #size} first. */
    public String text() throws IOException {
        StringWriter whole = new StringWriter();
        try (Reader reader = openText()) {
            reader.transferTo(whole);
        }
        return whole.toString().replace("\r\n", "\n").replace('\r', '\n');
    }

    /**
     * The bytes to save another text as, with the file's encoding, byte-order mark and line ends. A file that is not Unicode becomes UTF-8 with a mark.
     *
     * @param content with a line feed between its lines
     */
    public byte[] encode(String content) throws IOException {
        return Files.exists(file) ? TextDecoding.encodeLike(file, content) : content.getBytes(StandardCharsets.UTF_8);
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
