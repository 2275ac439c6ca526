package dev.posy.api.note;

import dev.posy.api.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Who made a calculation note, for what, and from which files. Immutable. */
public final class TitleBlock {
    /** What may be filled in. More may come. */
    public enum Field {
        PROJECT,
        AUTHOR,
        CHECKER,
        DATE,
        REVISION
    }

    public static final TitleBlock BLANK = new TitleBlock(Map.of(), Map.of());

    private final Map<Field, String> fields;
    private final Map<String, String> digests;

    private TitleBlock(Map<Field, String> fields, Map<String, String> digests) {
        this.fields = fields;
        this.digests = digests;
    }

    /** Empty if it is left to be written by hand. */
    public String get(Field field) {
        return fields.getOrDefault(field, "");
    }

    public TitleBlock with(Field field, String text) {
        Map<Field, String> all = new HashMap<>(fields);
        all.put(field, text);
        return new TitleBlock(all, digests);
    }

    /** The SHA-256 of each input file, in hexadecimal, by its path. */
    public Map<String, String> digests() {
        return Collections.unmodifiableMap(digests);
    }

    /**
     * With the digests of some more files, as they are now. What is missing or is no regular file has none.
     *
     * @throws InputException if one cannot be read
     */
    public TitleBlock withInputs(Collection<Path> files) {
        Map<String, String> all = new LinkedHashMap<>(digests);
        files.stream()
                .distinct()
                .filter(Files::isRegularFile)
                .forEach(file -> all.put(file.normalize().toString(), digestOf(file)));
        return new TitleBlock(fields, all);
    }

    private static String digestOf(Path file) {
        try (DigestInputStream bytes =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            bytes.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
        } catch (IOException unreadable) {
            throw InputException.of(file, unreadable);
        } catch (NoSuchAlgorithmException inEveryJdk) {
            throw new IllegalStateException(inEveryJdk);
        }
    }
}
