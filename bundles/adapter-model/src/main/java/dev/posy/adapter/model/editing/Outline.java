package dev.posy.adapter.model.editing;

import dev.posy.adapter.model.files.ModelFile;
import dev.posy.adapter.model.files.ModelReader;
import dev.posy.adapter.model.parser.ParsedModel;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.editing.Completion;
import dev.posy.api.editing.Mention;
import dev.posy.api.editing.Span;
import dev.posy.modelling.Unit;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A text that is being written, as the parser sees it. */
public final class Outline {
    /** What follows one of these is a new name. */
    private static final Set<String> DECLARING = Set.of(
            "parameter", "variable", "let", "subsystem", "choose", "unit", "table", "component", "function", "for");

    private final String text;
    private final Words words;
    private final Optional<ModelFile> file;

    public Outline(ModelReader reader, Source source, String text) {
        this.text = text;
        List<String> lines = List.of(text.split("\n", -1));
        words = new Words(lines);
        file = sketch(reader, source, lines);
        file.ifPresent(parsed -> words.declare(parsed.parsed().top()));
    }

    /** Empty where two files, or two functions, clash. */
    private Optional<ModelFile> sketch(ModelReader reader, Source source, List<String> lines) {
        try {
            return Optional.of(reader.sketch(source, lines, words));
        } catch (InputException toldElsewhere) {
            return Optional.empty();
        }
    }

    public static String gistOf(String text) {
        List<String> lines = text.lines().toList();
        Words words = new Words(lines);
        ParsedModel.scan(lines, words);
        return words.gist();
    }

    /** The same text, with a bracket closed that is open before an offset. The lexer would stop at it. */
    public static String closedAt(String text, int offset) {
        int end = (text + "\n").indexOf('\n', offset);
        String line = text.substring(text.lastIndexOf('\n', offset - 1) + 1, end);
        return line.lastIndexOf('[') > line.lastIndexOf(']')
                ? text.substring(0, offset) + "]" + text.substring(offset)
                : text;
    }

    public List<Span> spans() {
        return words.spans();
    }

    public Completion complete(int offset) {
        Optional<Span> around = words.spanAt(offset - 1);
        Span.Kind kind = around.map(Span::kind).orElse(Span.Kind.SIGN);
        if (kind == Span.Kind.UNIT && offset < around.orElseThrow().to()) {
            return new Completion(startOf(offset, letter -> Character.isLetter(letter) || letter == '°'), units());
        }
        int from = startOf(offset, Outline::isOfAName);
        boolean named = switch (kind) {
            case COMMENT, TEXT, NUMBER, UNIT -> false;
            default -> true;
        };
        return new Completion(from, named ? namesAt(from) : List.of());
    }

    private List<Completion.Option> units() {
        Stream<Completion.Option> own = file.stream()
                .flatMap(parsed -> parsed.parsed().declaredUnits().stream())
                .map(unit -> new Completion.Option(unit.toString(), "the model's own"));
        return Stream.concat(
                        own,
                        Unit.symbols().entrySet().stream()
                                .map(unit -> new Completion.Option(unit.getKey(), unit.getValue())))
                .toList();
    }

    private List<Completion.Option> namesAt(int from) {
        String before =
                text.substring(text.lastIndexOf('\n', from - 1) + 1, from).stripTrailing();
        if (before.isEmpty()) {
            return ParsedModel.keywords().stream()
                    .map(word -> new Completion.Option(word, ""))
                    .toList();
        } else if (DECLARING.contains(
                before.substring(before.lastIndexOf(' ') + 1).strip())) {
            return List.of();
        }
        Set<String> seen = new HashSet<>();
        return visibleAt(from)
                .filter(named -> seen.add(named.word()))
                .map(named -> new Completion.Option(named.word(), named.detail()))
                .toList();
    }

    public Optional<Mention> mentionAt(int offset) {
        int from = startOf(offset, Outline::isOfAName);
        int to = IntStream.range(offset, text.length())
                .filter(at -> !isOfAName(text.charAt(at)))
                .findFirst()
                .orElse(text.length());
        return words.spanAt(from)
                .filter(span -> Set.of(Span.Kind.NAME, Span.Kind.DECLARATION, Span.Kind.FUNCTION, Span.Kind.INDEX)
                        .contains(span.kind()))
                .flatMap(any -> Visible.named(
                        Normalizer.normalize(text.substring(from, to), Normalizer.Form.NFC), visibleAt(from)))
                .map(named -> new Mention(from, to, named.detail(), named.paths()));
    }

    private Stream<Visible.Named> visibleAt(int from) {
        return file.stream().flatMap(parsed -> new Visible(parsed, words, from).after(pathBefore(from)).stream());
    }

    /** The names that lead to an offset, as wing and rib do in wing.rib[i].area. Two dots make a range. */
    private List<String> pathBefore(int offset) {
        List<String> path = new ArrayList<>();
        for (int at = offset; text.startsWith(".", at - 1) && !text.startsWith("..", at - 2); ) {
            at--;
            for (int depth = 0; at > 0 && (depth > 0 || text.charAt(at - 1) == ']'); at--) {
                depth += text.charAt(at - 1) == ']' ? 1 : text.charAt(at - 1) == '[' ? -1 : 0;
            }
            int from = startOf(at, Outline::isOfAName);
            path.add(0, Normalizer.normalize(text.substring(from, at), Normalizer.Form.NFC));
            at = from;
        }
        return path;
    }

    private int startOf(int offset, IntPredicate ofTheWord) {
        int from = offset;
        while (from > 0 && ofTheWord.test(text.charAt(from - 1))) {
            from--;
        }
        return from;
    }

    private static boolean isOfAName(int letter) {
        return Character.isUnicodeIdentifierPart(letter);
    }
}
