package dev.posy.adapter.model.files;

import dev.posy.api.Source;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells a source's listener of every file that a model names, before the model is parsed. A fault or a time limit may end the
 * reading anywhere, and whoever listens must still know which files are the model's. So this needs no sound syntax.
 */
final class NamedFiles {
    /** A comment, a text in quotes, or a file's name that lacks them. */
    private static final Pattern NAME = Pattern.compile(
            "#.*|(?<use>\\buse\\s*+)?(?:[\"“„](?<quoted>[^\"”“]*+)[\"”“]"
                    + "|(?<![^\\s'\"“„])(?<bare>[^\\s'\"“”„#]++)(?<=\\.(?:posy|csv|tsv|txt|xlsx|xlsm|ods|gz)))",
            Pattern.CASE_INSENSITIVE);

    private final Set<Object> seen = new HashSet<>();
    private final Queue<Source> models = new ArrayDeque<>();

    private NamedFiles() {}

    static void announce(Source model) {
        NamedFiles files = new NamedFiles();
        for (Source next = model; next != null; next = files.models.poll()) {
            files.announceIn(next);
        }
    }

    private void announceIn(Source model) {
        Set<String> names = new LinkedHashSet<>();
        Set<String> used = new HashSet<>();
        for (String line : linesOf(model)) {
            Matcher found = NAME.matcher(Normalizer.normalize(line, Normalizer.Form.NFC));
            while (found.find() && !found.group().startsWith("#")) {
                String name = Objects.requireNonNullElse(found.group("quoted"), found.group("bare"))
                        .strip();
                names.add(name);
                if (found.group("use") != null || name.endsWith(".posy")) {
                    used.add(name);
                }
            }
        }
        names.forEach(name -> announce(model, Beside.pathOf(name), used.contains(name)));
    }

    private void announce(Source model, String path, boolean used) {
        try {
            // A text in quotes may also be the name of a row or a sheet.
            if (model.hasBeside(path)) {
                Source named = model.resolve(path);
                if (used && seen.add(ModelReader.identityOf(named))) {
                    models.add(named);
                }
            }
        } catch (IOException | InvalidPathException unusable) {
            // The reader reports this, with its place.
        }
    }

    private static List<String> linesOf(Source model) {
        try (BufferedReader text = model.openText()) {
            return model.size() > ModelReader.MOST_BYTES
                    ? List.of()
                    : text.lines().toList();
        } catch (IOException | UncheckedIOException unreadable) {
            return List.of();
        }
    }
}
