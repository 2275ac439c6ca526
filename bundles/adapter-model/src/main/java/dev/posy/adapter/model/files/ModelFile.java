package dev.posy.adapter.model.files;

import dev.posy.adapter.model.parser.ParsedModel;
import dev.posy.adapter.model.syntax.Block;
import dev.posy.adapter.model.syntax.Statement;
import dev.posy.adapter.model.syntax.Token;
import dev.posy.api.InputException;
import dev.posy.api.Source;
import dev.posy.api.Warning;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.TableFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A parsed file or library, with those that it uses. Its tables are read once, when first needed. For one thread at a time. */
public final class ModelFile {
    /** A component or a function, and the file whose names it sees. */
    public record Found<T extends Statement.Template>(T template, ModelFile file) {}

    private final String name;
    private final Optional<Source> source;
    private final ParsedModel parsed;
    private final Map<String, ModelFile> used;
    private final Map<String, Statement.Template> templates = new HashMap<>();
    private final IdentityHashMap<Statement, RowTable> tables = new IdentityHashMap<>();

    private final IdentityHashMap<Statement, TableFile> caseTables = new IdentityHashMap<>();

    /** {@code used} has what each {@code use} names, by {@link #keyOf}. */
    ModelFile(String name, Optional<Source> source, ParsedModel parsed, Map<String, ModelFile> used) {
        this.name = name;
        this.source = source;
        this.parsed = parsed;
        this.used = used;
        for (Statement statement : parsed.top().statements()) {
            if (statement instanceof Statement.Template next) {
                Statement.Template earlier = templates.putIfAbsent(next.name().text(), next);
                if (earlier != null) {
                    throw Block.declaredTwice(next.name(), earlier.name());
                }
            }
        }
    }

    static String keyOf(Token target) {
        return target.kind() + target.text();
    }

    /** The library's name, or the file's without its folder and extension. */
    public String name() {
        return name;
    }

    public ParsedModel parsed() {
        return parsed;
    }

    public ModelFile usedBy(Statement.Use use) {
        return Objects.requireNonNull(used.get(keyOf(use.target())));
    }

    /** Those of its own statements. */
    public Collection<ModelFile> used() {
        return used.values();
    }

    /** This file and all that it uses, at first or second hand, each once. */
    public Set<ModelFile> withAllUsed() {
        Set<ModelFile> all = new LinkedHashSet<>();
        gather(all);
        return all;
    }

    private void gather(Set<ModelFile> all) {
        if (all.add(this)) {
            used.values().forEach(file -> file.gather(all));
        }
    }

    /**
     * A component or a function of this file, or else of one that it uses.
     *
     * @throws InputException if two of those have one of that name
     */
    public <T extends Statement.Template> Optional<Found<T>> find(Class<T> kind, String wanted, Place place) {
        List<ModelFile> owners = withAllUsed().stream()
                .filter(file -> kind.isInstance(file.templates.get(wanted)))
                .toList();
        List<ModelFile> nearest = owners.stream()
                .filter(file -> owners.stream()
                        .noneMatch(other ->
                                !other.equals(file) && other.withAllUsed().contains(file)))
                .toList();
        if (nearest.size() > 1) {
            throw place.fault("both " + nearest.get(0).name + " and " + nearest.get(1).name + " have a '" + wanted
                    + "'; rename one");
        }
        return nearest.stream()
                .findFirst()
                .map(file -> new Found<>(kind.cast(Objects.requireNonNull(file.templates.get(wanted))), file));
    }

    public List<String> namesOf(Class<? extends Statement.Template> kind) {
        return withAllUsed().stream()
                .flatMap(file -> file.templates.values().stream())
                .filter(kind::isInstance)
                .map(template -> template.name().text())
                .distinct()
                .sorted()
                .toList();
    }

    /** The table of a {@code table}, or of a subsystem for each row. */
    public RowTable table(Statement.Declaration declaration, Statement.TableName table) {
        return tables.computeIfAbsent(
                declaration,
                unused -> new RowTable(
                        sourceFor(table.file()),
                        table,
                        new ColumnUse(parsed.top(), declaration, other -> Optional.ofNullable(tables.get(other))),
                        parsed.units()));
    }

    public TableFile cases(Statement.Cases statement) {
        return caseTables.computeIfAbsent(statement, unused -> {
            Token file = statement.table().file();
            TableFile table = Beside.read(sourceFor(file), file, "table", TableFile::read);
            statement.table().sheet().ifPresent(sheet -> table.choose(sheet.text(), sheet.place()));
            return table;
        });
    }

    Collection<TableFile> casesRead() {
        return caseTables.values();
    }

    Source sourceFor(Token table) {
        return source.orElseThrow(() -> table.place().fault("a library has no folder to read a table from"));
    }

    /** In the order of their statements. */
    Stream<RowTable> tablesRead() {
        return parsed.top().allStatements().map(tables::get).filter(Objects::nonNull);
    }

    /** Those of its text, and of the tables that have been read. */
    public List<Warning> warnings() {
        SharedWorkbooks.share(withAllUsed());
        return Stream.concat(parsed.warnings().stream(), tablesRead().flatMap(table -> table.warnings().stream()))
                .distinct()
                .toList();
    }
}
