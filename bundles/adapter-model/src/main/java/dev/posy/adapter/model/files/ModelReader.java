package dev.posy.adapter.model.files;

import dev.posy.adapter.model.parser.ParsedModel;
import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.api.model.ModelLibrary;
import dev.posy.api.text.Wording;
import dev.posy.modelling.Faults;
import dev.posy.modelling.Place;
import dev.posy.modelling.Unit;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads one model's file, and what that uses. */
public final class ModelReader {
    static final long MOST_BYTES = 20L << 20;
    private static final int MOST_FILES = 200;

    private final Function<String, Optional<ModelLibrary>> libraries;
    private final Supplier<List<String>> libraryNames;
    private final Map<Object, ModelFile> known = new HashMap<>();

    /** The files that are being read, each with its name, in the order in which they use each other. */
    private final Map<Object, String> open = new LinkedHashMap<>();

    private final List<Warning> warnings = new ArrayList<>();
    private String text = "";

    public ModelReader(Supplier<Stream<ModelLibrary>> offered) {
        libraries = name ->
                offered.get().filter(library -> library.name().equals(name)).findFirst();
        libraryNames =
                () -> offered.get().map(ModelLibrary::name).distinct().sorted().toList();
    }

    public ModelFile read(Source source) throws IOException {
        NamedFiles.announce(source);
        List<String> lines = linesOf(source);
        text = String.join("\n", lines);
        return parse(identityOf(source), source.toString(), Optional.of(source), lines);
    }

    /** For an editor: what is sound in some lines, and in the files that they use. */
    public ModelFile sketch(Source source, List<String> lines, Marker marker) {
        Map<String, ModelFile> used = new LinkedHashMap<>();
        Function<Token, List<Unit>> unitsOf = target -> {
            try {
                return used.computeIfAbsent(ModelFile.keyOf(target), unused -> use(target, Optional.of(source)))
                        .parsed()
                        .declaredUnits();
            } catch (InputException toldElsewhere) {
                return List.of();
            }
        };
        return new ModelFile(
                "",
                Optional.of(source),
                ParsedModel.of(source.toString(), lines, unitsOf, marker, toldElsewhere -> {}),
                used);
    }

    /** The model as it was written. */
    public String text() {
        return text;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    static Object identityOf(Source source) throws IOException {
        return Files.isRegularFile(source.file())
                ? source.file().toRealPath()
                : source.file().normalize();
    }

    private List<String> linesOf(Source source) throws IOException {
        if (source.size() > MOST_BYTES) {
            throw Place.named(source.toString()).fault("a model may have at most 20 MB; put its data in tables");
        }
        List<String> lines;
        try (BufferedReader reader = source.openText()) {
            lines = reader.lines().toList();
        } catch (UncheckedIOException unreadable) {
            throw InputException.of(source.file(), Objects.requireNonNull(unreadable.getCause()));
        }
        source.encodingWarning().ifPresent(warnings::add);
        return lines;
    }

    private ModelFile parse(Object identity, String title, Optional<Source> source, List<String> lines) {
        String name = source.map(Source::name).orElse(title);
        open.put(identity, name);
        Map<String, ModelFile> used = new LinkedHashMap<>();
        ParsedModel parsed = ParsedModel.of(
                title,
                lines,
                target -> used.computeIfAbsent(ModelFile.keyOf(target), unused -> use(target, source))
                        .parsed()
                        .declaredUnits());
        open.remove(identity);
        ModelFile file = new ModelFile(name.replaceFirst("\\..*", ""), source, parsed, used);
        known.put(identity, file);
        return file;
    }

    private ModelFile use(Token target, Optional<Source> user) {
        return target.kind() == Token.Kind.NAME
                ? library(target)
                : Beside.read(
                        user.orElseThrow(() -> target.place().fault("a library has no folder to read a file from")),
                        target,
                        "file",
                        source -> {
                            if (!source.hasText() && !Files.isRegularFile(source.file())) {
                                throw Files.exists(source.file())
                                        ? new IOException("this is not a regular file")
                                        : new NoSuchFileException(source.toString());
                            }
                            return once(
                                    identityOf(source),
                                    target,
                                    () -> parse(
                                            identityOf(source),
                                            source.toString(),
                                            Optional.of(source),
                                            linesOf(source)));
                        });
    }

    private ModelFile library(Token target) {
        ModelLibrary library = libraries
                .apply(target.text())
                .orElseThrow(() -> target.place()
                        .fault("no library " + target + " is installed"
                                + (libraryNames.get().isEmpty() ? "" : ", only " + Wording.list(libraryNames.get()))
                                + "; the name of a file goes in double quotes"));
        try {
            return once(
                    target.text(),
                    target,
                    () -> parse(
                            target.text(),
                            target.text(),
                            Optional.empty(),
                            library.text().lines().toList()));
        } catch (IOException unreadable) {
            throw target.place().fault("cannot read the library " + target + ": " + unreadable.getMessage());
        }
    }

    private interface Reading {
        ModelFile get() throws IOException;
    }

    private ModelFile once(Object identity, Token target, Reading reading) throws IOException {
        if (open.containsKey(identity)) {
            Stream<String> circle = open.entrySet().stream()
                    .dropWhile(file -> !file.getKey().equals(identity))
                    .map(Map.Entry::getValue);
            throw target.place()
                    .fault("this file uses itself: " + circle.collect(Collectors.joining(" -> ")) + " -> "
                            + open.get(identity));
        } else if (known.containsKey(identity)) {
            return known.get(identity);
        } else if (known.size() + open.size() >= MOST_FILES) {
            throw target.place().fault("a model may use at most " + MOST_FILES + " files");
        }
        try {
            ModelFile file = reading.get();
            if (file.parsed().top().statements().stream().anyMatch(ModelReader::isOfAModel)) {
                warnings.add(
                        new Warning(
                                "use",
                                target.place() + ": " + target.text()
                                        + " has costs, constraints or cases outside its components, and those are no part of this model"));
            }
            return file;
        } catch (InputException fault) {
            throw Faults.within(fault, "used at " + target.place());
        }
    }

    private static boolean isOfAModel(Statement statement) {
        return statement instanceof Statement.Objective
                || statement instanceof Statement.Require
                || statement instanceof Statement.Cases
                || statement instanceof Statement.DesignFor
                || statement instanceof Statement.Part;
    }
}
