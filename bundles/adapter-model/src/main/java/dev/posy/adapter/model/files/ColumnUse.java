package dev.posy.adapter.model.files;

import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Clause;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Syntax;
import dev.posy.adapter.model.syntax.Token;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file's text shows of how it uses the columns of one table. */
final class ColumnUse {
    /** How a name is used at one place. */
    private enum Role {
        /** As a number, in every row. */
        NEEDED,
        /** As a number, where some condition holds. */
        COMPUTED,
        /** In a way that text would do for: in a condition, an index or an argument. */
        CONSULTED
    }

    private static final Pattern ARITHMETIC =
            Pattern.compile("[-+*/^]|\\{}|" + String.join("|", Syntax.Call.FUNCTIONS));

    /** The names that are declared at the top of the file. */
    final Set<String> shared;

    /** Whether each row is a subsystem. */
    final boolean ofSubsystems;

    private final String family;
    private final Map<String, Set<Role>> roles = new HashMap<>();
    private final Map<String, String> rivals = new HashMap<>();
    private final Function<Statement, Optional<RowTable>> tablesRead;
    private boolean matrix;

    /** The variables that choose one of its rows. */
    private final Set<String> choices;

    /** {@code tablesRead} has the tables of any subsystems around this one. */
    ColumnUse(Block file, Statement.Declaration table, Function<Statement, Optional<RowTable>> tablesRead) {
        this.tablesRead = tablesRead;
        shared = file.names();
        family = table.name().text();
        ofSubsystems = table instanceof Statement.Subsystem;
        choices = file.allStatements()
                .flatMap(statement -> statement instanceof Statement.RowChoice choice
                                && choice.table()
                                        .path()
                                        .get(choice.table().path().size() - 1)
                                        .name()
                                        .equals(family)
                        ? Stream.of(choice.name().text())
                        : Stream.empty())
                .collect(Collectors.toSet());
        visit(file, new Site(Map.of(), false, Role.NEEDED, ColumnUse::constant), table);
        if (table instanceof Statement.Subsystem subsystem) {
            roles.keySet().removeAll(subsystem.body().names());
        }
    }

    Set<String> names() {
        return roles.keySet();
    }

    /** What a name that is used bare in a row would mean, were there no column of that name. */
    Optional<String> rivalOf(String name) {
        return Optional.ofNullable(rivals.get(name));
    }

    /** The same, if that is all the name means in the language. */
    static Optional<String> constant(String name) {
        return Optional.of("the constant " + name).filter(any -> name.equals("pi") || name.equals("π"));
    }

    /** Whether every row must have a number there. A column that is asked about may have blanks. */
    boolean isNeeded(String name) {
        return has(name, Role.NEEDED) && !has(name, Role.CONSULTED);
    }

    boolean isNumeric(String name) {
        return has(name, Role.NEEDED) || has(name, Role.COMPUTED);
    }

    /** Whether a variable chooses one of its rows, so that the answer shows all the cells of that. */
    boolean isCatalogue() {
        return !choices.isEmpty();
    }

    /** Whether cells are picked by row and column, so that any column may be wanted. */
    boolean isMatrix() {
        return matrix;
    }

    private boolean has(String name, Role role) {
        return roles.getOrDefault(name, Set.of()).contains(role);
    }

    /**
     * Where something stands.
     *
     * @param locals the indices and inputs there, each with whether it ranges over the table
     * @param inRow whether a bare name can be a column
     * @param outside what a name means outside the row, unless it is declared anew within
     */
    private record Site(
            Map<String, Boolean> locals, boolean inRow, Role role, Function<String, Optional<String>> outside) {
        Site as(Role weaker) {
            return new Site(locals, inRow, Collections.max(List.of(role, weaker)), outside);
        }

        Site with(Token local, boolean isRow) {
            Map<String, Boolean> more = new HashMap<>(locals);
            more.put(local.text(), isRow);
            return new Site(more, inRow, role, outside)
                    .declaring(name ->
                            Optional.of(local).filter(index -> index.is(name)).map(index -> describe("index", index)));
        }

        Site declaring(Function<String, Optional<String>> names) {
            return new Site(
                    locals,
                    inRow,
                    role,
                    name -> names.apply(name).isEmpty()
                            ? outside.apply(name)
                            : inRow ? Optional.empty() : names.apply(name));
        }
    }

    private static String describe(String kind, Token name) {
        return "the " + kind + " " + name + " of " + name.place();
    }

    private static Optional<String> declaredIn(Block block, String name) {
        return Optional.of(block.positionOf(name))
                .filter(position -> position >= 0)
                .map(position -> block.declarationsAt(position).get(0))
                .map(declaration -> describe(
                        declaration instanceof Statement.Definition definition
                                ? definition.parameter() ? "parameter" : "let"
                                : declaration instanceof Statement.Variable ? "variable" : "name",
                        declaration.name()));
    }

    private Optional<String> columnOf(Statement.Subsystem subsystem, String name) {
        return tablesRead
                .apply(subsystem)
                .filter(table -> table.columns().containsKey(name))
                .map(table -> "the column '" + name + "' of " + subsystem.name());
    }

    private void visit(Block block, Site around, Statement.Declaration table) {
        Site outer = around.declaring(name -> declaredIn(block, name));
        for (Statement statement : block.statements()) {
            boolean own = statement instanceof Statement.Subsystem subsystem
                    && subsystem.name().equals(table.name());
            Site site =
                    under(statement.clauses(), own ? new Site(outer.locals, true, outer.role, outer.outside) : outer);
            if (statement instanceof Statement.Subsystem subsystem) {
                visit(subsystem.body(), site.inRow ? site : site.declaring(name -> columnOf(subsystem, name)), table);
            } else if (statement instanceof Statement.Component component) {
                visit(component.body(), site.as(Role.COMPUTED), table);
            }
            if (statement instanceof Statement.RowChoice choice) {
                choice.filters().forEach(filter -> visit(filter, site.as(Role.CONSULTED)));
            }
            for (Syntax expression : statement.expressions()) {
                visit(expression, statement instanceof Statement.Copy ? site.as(Role.CONSULTED) : site);
            }
        }
    }

    private Site under(List<Clause> clauses, Site outer) {
        Site site = outer;
        for (Clause clause : clauses) {
            visit(clause.syntax(), site.as(Role.CONSULTED));
            site = clause instanceof Clause.For loop
                    ? site.with(
                            loop.index(),
                            loop.syntax() instanceof Syntax.Reference set
                                    && set.path()
                                            .get(set.path().size() - 1)
                                            .name()
                                            .equals(family))
                    : site.as(Role.COMPUTED);
        }
        return site;
    }

    private void visit(Syntax syntax, Site site) {
        if (syntax instanceof Syntax.Call call) {
            Site inner = under(
                    call.clauses(), ARITHMETIC.matcher(call.function()).matches() ? site : site.as(Role.CONSULTED));
            call.arguments().forEach(argument -> visit(argument, inner));
        } else if (syntax instanceof Syntax.Reference reference) {
            if (site.inRow && reference.isWord()) {
                site.outside.apply(reference.first()).ifPresent(rival -> rivals.put(reference.first(), rival));
                if (!site.locals.containsKey(reference.first())) {
                    note(reference.first(), site);
                }
            }
            List<Syntax.Step> path = reference.path();
            for (int s = 0; s < path.size(); s++) {
                Syntax.Step step = path.get(s);
                boolean ofRow = step.name().equals(family)
                        || (s == 0
                                && site.locals.getOrDefault(
                                        step.name(), site.inRow && step.name().equals("this")));
                if (ofRow && s + 2 == path.size()) {
                    note(path.get(s + 1).name(), site);
                } else if (choices.contains(step.name()) && s + 2 == path.size()) {
                    // Only the rows that pass need a number there.
                    note(path.get(s + 1).name(), site.as(Role.COMPUTED));
                }
                matrix |= !ofSubsystems
                        && s + 1 == path.size()
                        && step.name().equals(family)
                        && step.indices().size() == 2;
                step.indices().forEach(index -> visit(index.syntax(), site.as(Role.CONSULTED)));
            }
        }
    }

    private void note(String name, Site site) {
        roles.computeIfAbsent(name, unused -> EnumSet.noneOf(Role.class)).add(site.role);
    }
}
