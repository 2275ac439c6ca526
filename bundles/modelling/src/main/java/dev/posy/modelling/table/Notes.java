package dev.posy.modelling.table;

import dev.posy.api.Warning;
import dev.posy.api.text.Wording;
import dev.posy.modelling.numerals.Numerals;
import dev.posy.modelling.workbook.Grid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the reader of one sheet has to tell: what it passed over, and what could have meant something else. */
final class Notes {
    private record Topic(String code, String kind, String remark) {}

    final String where;
    final Numerals numerals;
    private final Map<Topic, Set<String>> topics = new LinkedHashMap<>();

    final Formats formats = new Formats();
    final BitSet hiddenRows = new BitSet();
    final BitSet hiddenColumns = new BitSet();
    final BitSet columnsWithUnits = new BitSet();
    final List<Grid.Range> declaredTables = new ArrayList<>();

    /** The rows that hold anything, with every line of a cell that has several. */
    final BitSet filledRows = new BitSet();

    private final BitSet unusedColumns = new BitSet();

    /** Whether any rows of this sheet were asked for. */
    boolean used;

    /** Whether the sheet is another reader's business, so that it is not passed over. */
    boolean readElsewhere;

    Notes(String where, Numerals numerals) {
        this.where = where;
        this.numerals = numerals;
    }

    void passOver(Row row, String reason) {
        add(new Topic("passed-over", "row", reason), row.label());
    }

    void passOver(String kind, String name, String reason) {
        add(new Topic("passed-over", kind, reason), name);
    }

    synchronized void passOver(Heading column, String reason) {
        unusedColumns.set(column.cell().column());
        passOver("column", "'" + column.cell().text() + "'", reason);
    }

    /** A doubt about the whole column of a cell, unless nothing uses that. */
    synchronized void doubtColumn(String code, Cell cell, String remark) {
        if (!unusedColumns.get(cell.column())) {
            doubt(code, "column", Grid.letters(cell.column()), remark);
        }
    }

    /** Takes back such doubts, for a column that is to be read anew. */
    synchronized void retract(String code, Cell cell) {
        topics.forEach((topic, names) -> {
            if (topic.code.equals(code) && topic.kind.equals("column")) {
                names.remove(Grid.letters(cell.column()));
            }
        });
        topics.values().removeIf(Set::isEmpty);
    }

    void doubt(String code, String kind, String name, String remark) {
        add(new Topic(code, kind, remark), name);
    }

    private synchronized void add(Topic topic, String name) {
        topics.computeIfAbsent(topic, unused -> new LinkedHashSet<>()).add(name);
    }

    synchronized Stream<Warning> warnings() {
        return List.copyOf(topics.entrySet()).stream().map(entry -> {
            Topic topic = entry.getKey();
            String things = topic.kind
                    + (entry.getValue().size() > 1 ? "s " : " ")
                    + Wording.list(List.copyOf(entry.getValue()));
            return new Warning(
                    topic.code,
                    where + ": " + (topic.code.equals("passed-over") ? "passed over " : "") + things + ": "
                            + topic.remark);
        });
    }
}
