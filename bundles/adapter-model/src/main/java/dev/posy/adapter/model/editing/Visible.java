package dev.posy.adapter.model.editing;

import dev.posy.adapter.model.files.ModelFile;
import dev.posy.adapter.model.files.RowTable;
import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that can stand at a place in a file, by its sound statements. They are only offered: it is the binder that says what a name means. */
final class Visible {
    /** Copies within copies multiply, and one may hold itself. */
    private static final int MOST_COPIES = 1000;

    /** {@code paths} are what an answer calls it, and {@code members} what may follow it after a dot. */
    record Named(String word, String detail, List<String> paths, Supplier<List<Named>> members) {}

    /** A block within those around it. Its names start with one of the prefixes. */
    private record Level(
            ModelFile file,
            Block block,
            List<String> prefixes,
            Optional<Statement.Subsystem> owner,
            Optional<Level> outer) {}

    private final Level innermost;
    private final List<Words.Word> statement;

    Visible(ModelFile file, Words words, int offset) {
        Level level = topOf(file, "");
        for (Optional<Level> inner = Optional.of(level); inner.isPresent(); inner = within(level, words, offset)) {
            level = inner.get();
        }
        innermost = level;
        statement = words.statementAt(offset);
    }

    private static Level topOf(ModelFile file, String prefix) {
        return new Level(file, file.parsed().top(), List.of(prefix), Optional.empty(), Optional.empty());
    }

    private static Optional<Level> within(Level level, Words words, int offset) {
        for (Statement next : level.block.statements()) {
            if (next instanceof Statement.Subsystem subsystem && words.isIn(subsystem.body(), offset)) {
                return Optional.of(bodyOf(subsystem, level));
            } else if (next instanceof Statement.Component component && words.isIn(component.body(), offset)) {
                return Optional.of(new Level(
                        level.file,
                        component.body(),
                        copiesOf(component, level),
                        Optional.empty(),
                        Optional.of(level)));
            }
        }
        return Optional.empty();
    }

    private static Optional<Level> bodyOf(Statement statement, Level level) {
        if (statement instanceof Statement.Subsystem subsystem) {
            return Optional.of(bodyOf(subsystem, level));
        } else if (statement instanceof Statement.Copy copy) {
            return sound(
                            () -> level.file.find(
                                    Statement.Component.class,
                                    copy.component().text(),
                                    copy.name().place()),
                            Optional.<ModelFile.Found<Statement.Component>>empty())
                    .map(found -> new Level(
                            found.file(),
                            found.template().body(),
                            paths(level, copy.name().text() + "."),
                            Optional.empty(),
                            Optional.empty()));
        }
        return Optional.empty();
    }

    private static Level bodyOf(Statement.Subsystem subsystem, Level level) {
        return new Level(
                level.file,
                subsystem.body(),
                paths(level, subsystem.name().text() + "."),
                Optional.of(subsystem),
                Optional.of(level));
    }

    private static List<String> copiesOf(Statement.Component component, Level top) {
        List<Level> levels = new ArrayList<>(List.of(top));
        for (int next = 0; next < levels.size() && levels.size() < MOST_COPIES; next++) {
            Level level = levels.get(next);
            level.block
                    .statements()
                    .forEach(statement -> bodyOf(statement, level).ifPresent(levels::add));
        }
        return levels.stream()
                .filter(level -> level.block.equals(component.body()))
                .flatMap(level -> level.prefixes.stream())
                .toList();
    }

    private static List<String> paths(Level level, String name) {
        return level.prefixes.stream().map(prefix -> prefix + name).toList();
    }

    /** What may follow some names that are joined by dots. The nearest come first, and hide the others. */
    List<Named> after(List<String> path) {
        List<Named> names = Stream.concat(indices(), seenFrom(innermost)).toList();
        for (String step : path) {
            names = named(step, names.stream())
                    .map(named -> named.members.get())
                    .orElse(List.of());
        }
        return names;
    }

    static Optional<Named> named(String word, Stream<Named> among) {
        return among.filter(named -> named.word.equals(word)).findFirst();
    }

    /** Those of the statement itself, which is seldom sound while it is typed. */
    private Stream<Named> indices() {
        return IntStream.range(0, statement.size() - 3)
                .filter(at -> statement.get(at).token().is("for")
                        && statement.get(at + 2).token().is("in"))
                .mapToObj(at -> index(
                        statement.get(at + 1).token(),
                        statement.get(at + 3).token().text(),
                        innermost));
    }

    private static Named index(Token index, String set, Level level) {
        return new Named(index.text(), "index", List.of(), () -> membersOf(set, level));
    }

    private static List<Named> membersOf(String set, Level level) {
        return named(set, seenFrom(level).filter(named -> !named.paths.isEmpty() && !named.detail.startsWith("row of")))
                .map(named -> named.members.get())
                .orElse(List.of());
    }

    private static Stream<Named> seenFrom(Level level) {
        Stream<Named> indices = level.owner.stream()
                .flatMap(owner -> owner.clauses().stream())
                .flatMap(clause -> clause instanceof Clause.For loop
                        ? Stream.of(index(
                                loop.index(), loop.syntax() instanceof Syntax.Reference set ? set.first() : "", level))
                        : Stream.empty());
        return Stream.of(
                        declaredIn(level),
                        indices,
                        level.outer.map(Visible::seenFrom).orElseGet(() -> ofTheFile(level.file)))
                .flatMap(some -> some);
    }

    private static Stream<Named> ofTheFile(ModelFile file) {
        return Stream.of(
                        file.used().stream()
                                .map(used -> new Named(
                                        used.name(),
                                        "file",
                                        List.of(),
                                        () -> declaredIn(topOf(used, used.name() + "."))
                                                .toList())),
                        file.namesOf(Statement.Component.class).stream().map(name -> plain(name, "component")),
                        Stream.concat(file.namesOf(Statement.Function.class).stream(), Syntax.Call.FUNCTIONS.stream())
                                .map(name -> plain(name, "function")),
                        Stream.of(plain("pi", "constant")))
                .flatMap(some -> some);
    }

    private static Named plain(String word, String detail) {
        return new Named(word, detail, List.of(), List::of);
    }

    private static Stream<Named> declaredIn(Level level) {
        Stream<Named> own = level.block.statements().stream()
                .flatMap(statement -> statement instanceof Statement.Declaration declaration
                        ? Stream.of(declared(declaration, level))
                        : Stream.empty());
        return Stream.concat(
                own,
                level.owner.stream()
                        .flatMap(owner -> owner.table().stream()
                                .flatMap(table -> columns(level.file, owner, table, level.prefixes).stream())));
    }

    private static Named declared(Statement.Declaration declaration, Level level) {
        String word = declaration.name().text();
        List<String> paths = paths(level, word);
        List<String> prefixes = paths(level, word + ".");
        if (declaration instanceof Statement.Table table) {
            return new Named(word, "table", paths, () -> columns(level.file, table, table.table(), prefixes));
        } else if (declaration instanceof Statement.RowChoice choice) {
            return new Named(
                    word,
                    "row of " + choice.table().first(),
                    paths,
                    () -> membersOf(choice.table().first(), level).stream()
                            .map(column -> new Named(
                                    column.word, column.detail, paths(level, word + "." + column.word), column.members))
                            .toList());
        } else if (declaration instanceof Statement.Part part) {
            Stream<Named> built = Stream.of(new Named("built", "1 or 0", paths(level, word + ".built"), List::of));
            List<Named> presence = part.presence().optional() ? built.toList() : List.of();
            return new Named(
                    word,
                    "subsystem",
                    paths,
                    () -> Stream.concat(
                                    bodyOf((Statement) part, level).stream().flatMap(Visible::declaredIn),
                                    presence.stream())
                            .toList());
        }
        return new Named(word, detailOf(declaration), paths, List::of);
    }

    private static String detailOf(Statement.Declaration declaration) {
        if (declaration instanceof Statement.Definition definition) {
            Optional<Unit> ofValue =
                    Optional.ofNullable(definition.value() instanceof Syntax.Constant number ? number.unit() : null);
            return measured(
                    definition.parameter() ? "parameter" : "let",
                    definition.unit().or(() -> ofValue).orElse(Unit.ONE).toString());
        } else if (declaration instanceof Statement.Variable variable) {
            return measured("variable", variable.unit().toString());
        }
        return declaration instanceof Statement.Input input
                ? measured("input", input.unit().orElse(Unit.ONE).toString())
                : "choice";
    }

    private static String measured(String kind, String unit) {
        return unit.isEmpty() ? kind : kind + " [" + unit + "]";
    }

    private static List<Named> columns(
            ModelFile file, Statement.Declaration declaration, Statement.TableName table, List<String> prefixes) {
        return sound(() -> List.copyOf(file.table(declaration, table).columns().values()), List.<RowTable.Column>of())
                .stream()
                .map(column -> {
                    String word = column.name().replaceAll("[ -]", "_");
                    return new Named(
                            word,
                            measured("column", column.unit().toString()),
                            prefixes.stream().map(prefix -> prefix + word).toList(),
                            List::of);
                })
                .toList();
    }

    private static <T> T sound(Supplier<T> reading, T otherwise) {
        try {
            return reading.get();
        } catch (InputException toldElsewhere) {
            return otherwise;
        }
    }
}
