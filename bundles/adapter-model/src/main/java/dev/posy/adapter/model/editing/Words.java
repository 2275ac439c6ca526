package dev.posy.adapter.model.editing;

import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Marker;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.editing.Span;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where each word of a text stands, and what the parser took it for. */
final class Words implements Marker {
    private static final Pattern LETTER = Pattern.compile("\\X");

    /** From one offset up to another. */
    record Word(Token token, int from, int to) {}

    private final List<String> lines;
    private final int[] lineStarts;
    private final Map<Integer, int[]> denormalised = new HashMap<>();
    private final List<Word> words = new ArrayList<>();
    private final List<Span> comments = new ArrayList<>();
    private final IdentityHashMap<Token, Span.Kind> kinds = new IdentityHashMap<>();
    private final IdentityHashMap<Block, Span> bodies = new IdentityHashMap<>();
    private final NavigableSet<Integer> statements = new TreeSet<>(Set.of(0));

    Words(List<String> lines) {
        this.lines = lines;
        lineStarts = new int[lines.size() + 1];
        for (int line = 0; line < lines.size(); line++) {
            lineStarts[line + 1] = lineStarts[line] + lines.get(line).length() + 1;
            if (!Normalizer.isNormalized(lines.get(line), Normalizer.Form.NFC)) {
                denormalised.put(line + 1, columnsAsWritten(lines.get(line)));
            }
        }
    }

    /** The lexer sees a letter and its accent as one character, where the text may have two. */
    private static int[] columnsAsWritten(String line) {
        IntStream.Builder columns = IntStream.builder();
        for (Matcher letter = LETTER.matcher(line); letter.find(); ) {
            int length =
                    Normalizer.normalize(letter.group(), Normalizer.Form.NFC).length();
            for (int part = 0; part < length; part++) {
                columns.add(Math.min(letter.start() + part, letter.end()));
            }
        }
        return columns.add(line.length()).build().toArray();
    }

    private int offsetOf(int line, int column) {
        int[] columns = denormalised.get(line);
        return lineStarts[line - 1] + (columns == null ? column : columns[Math.min(column, columns.length - 1)]);
    }

    private int offsetOf(Token token) {
        return token.kind() == Token.Kind.END_OF_FILE
                ? lineStarts[lines.size()]
                : offsetOf(token.place().line(), token.place().column() - 1);
    }

    @Override
    public void word(Token token, int from, int to) {
        int line = token.place().line();
        words.add(new Word(token, offsetOf(line, from), offsetOf(line, to)));
    }

    @Override
    public void comment(int line, int from) {
        if (offsetOf(line, from) < lineStarts[line] - 1) {
            comments.add(new Span(offsetOf(line, from), lineStarts[line] - 1, Span.Kind.COMMENT));
        }
    }

    @Override
    public void statement(Token keyword) {
        keyword(keyword);
        statements.add(offsetOf(keyword));
    }

    @Override
    public void keyword(Token word) {
        if (word.kind() == Token.Kind.NAME) {
            kinds.put(word, Span.Kind.KEYWORD);
        }
    }

    @Override
    public void unit(Token bracket) {
        kinds.put(bracket, Span.Kind.UNIT);
    }

    @Override
    public void body(Block block, Token opening, Token closing) {
        bodies.put(block, new Span(offsetOf(opening) + 1, offsetOf(closing), Span.Kind.SIGN));
    }

    void declare(Block top) {
        top.allStatements().forEach(statement -> {
            if (statement instanceof Statement.Declaration declaration) {
                kinds.put(declaration.name(), Span.Kind.DECLARATION);
            } else if (statement instanceof Statement.Template template) {
                kinds.put(template.name(), Span.Kind.DECLARATION);
            }
        });
    }

    List<Span> spans() {
        return Stream.concat(comments.stream(), IntStream.range(0, words.size()).mapToObj(this::spanOf))
                .sorted(Comparator.comparingInt(Span::from))
                .toList();
    }

    private Span spanOf(int index) {
        Word word = words.get(index);
        Span.Kind byItself = switch (word.token.kind()) {
            case NAME ->
                index + 1 < words.size() && words.get(index + 1).token.is("(") ? Span.Kind.FUNCTION : Span.Kind.NAME;
            case NUMBER -> Span.Kind.NUMBER;
            case BRACKET -> Span.Kind.INDEX;
            case STRING -> Span.Kind.TEXT;
            default -> Span.Kind.SIGN;
        };
        return new Span(word.from, word.to, kinds.getOrDefault(word.token, byItself));
    }

    /** The word or the comment that has the character at an offset. */
    Optional<Span> spanAt(int offset) {
        return spans().stream()
                .filter(span -> span.from() <= offset && offset < span.to())
                .findFirst();
    }

    boolean isIn(Block body, int offset) {
        Span extent = bodies.get(body);
        return extent != null && extent.from() <= offset && offset <= extent.to();
    }

    /** The words of the statement around an offset, whether or not it is sound. */
    List<Word> statementAt(int offset) {
        int from = Objects.requireNonNull(statements.floor(offset));
        int to = Objects.requireNonNullElse(statements.higher(offset), Integer.MAX_VALUE);
        return words.stream()
                .filter(word -> word.from >= from && word.from < to)
                .toList();
    }

    /** The text without its comments and empty lines. */
    String gist() {
        StringBuilder text = new StringBuilder(String.join("\n", lines));
        comments.forEach(
                comment -> IntStream.range(comment.from(), comment.to()).forEach(at -> text.setCharAt(at, ' ')));
        return text.toString()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
