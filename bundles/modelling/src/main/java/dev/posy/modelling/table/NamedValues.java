package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.api.Quantity;
import dev.posy.modelling.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One sheet as a list of names, each with a value and perhaps a unit. The names may stand down a column or across a row, with or without a
 * header. The reader's own names show which it is.
 */
public final class NamedValues {
    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\[([^\\[\\]]*)]|\\((.*)\\))");
    private static final Pattern MEASURED =
            Pattern.compile("((?:\\d+[ -])?\\d+/\\d+|[+−-]?[\\d.,]+(?:[eE][+-]?\\d+)?) ?([\\p{L}°\"″].*)");
    private static final Set<String> VALUE = Set.of("value", "option", "design", "wert", "valeur", "valor");
    private static final Set<String> UNIT = Set.of("unit", "units", "einheit", "unité", "unidad");
    private static final Set<String> REMARK =
            Set.of("note", "notes", "remark", "remarks", "comment", "comments", "date", "description");

    /** A name that has a value. The name is without its unit, unless the reader does not know it. */
    public static final class Entry {
        public final String name;
        public final Cell nameCell;
        public final Cell value;

        /** Beside the name, in a cell of its own, or in the header. Empty if there is none. */
        private final String unit;

        private Entry(String name, Cell nameCell, Cell value, String unit) {
            this.name = name;
            this.nameCell = nameCell;
            this.value = value;
            this.unit = unit;
        }

        public boolean hasUnit() {
            return !unit.isEmpty() || (!value.isNumber() && isMeasure(value));
        }

        /**
         * The value as a number, with its unit. Where the table gives none, that is the one which is assumed.
         *
         * @throws InputException if it is no number, or has two units
         */
        public Quantity quantity(String assumed) {
            Matcher measured = MEASURED.matcher(value.text());
            if (value.isNumber() || !measured.matches()) {
                String own = unit.isEmpty() ? assumed : unit;
                return new Quantity(name, value.number(labelOf(own)), own);
            }
            String own = measured.group(2).matches("[\"″]") ? "in" : measured.group(2);
            if (!unit.isEmpty() && !unit.equals(own)) {
                throw value.place().fault("'" + name + "' is given both in " + unit + " and in " + own);
            }
            return new Quantity(
                    name,
                    value.notes.numerals.read(measured.group(1), value::place).value(),
                    own);
        }
    }

    private final Table table;
    private final Predicate<String> known;
    private final boolean down;

    /** The column of the names, or their row. The others are slots. */
    private final int nameSlot;

    /** The rows, or the columns, that have a name; each with its cells by slot. */
    private final List<Map<Integer, Cell>> lines;

    private final List<Map<Integer, Cell>> knownLines;

    private NamedValues(Table table, Predicate<String> known, Cell anyName, boolean down) {
        this.table = table;
        this.known = known;
        this.down = down;
        nameSlot = slotOf(anyName);
        Map<Integer, Map<Integer, Cell>> all = new TreeMap<>();
        cellsOf(table)
                .forEach(cell -> all.computeIfAbsent(down ? cell.row : cell.column(), unused -> new TreeMap<>())
                        .put(slotOf(cell), cell));
        lines = List.copyOf(all.values());
        knownLines = lines.stream().filter(this::isKnown).toList();
    }

    /** Empty if the sheet has no name that is known. */
    public static Optional<NamedValues> of(Table table, Predicate<String> known) {
        List<Cell> names =
                cellsOf(table).filter(cell -> split(cell, known).isPresent()).toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        NamedValues down = new NamedValues(table, known, busiest(names, Cell::column), true);
        NamedValues across = new NamedValues(table, known, busiest(names, cell -> cell.row), false);
        return Optional.of(Collections.max(
                List.of(down, across),
                Comparator.comparingInt((NamedValues way) -> way.knownLines.size())
                        .thenComparingInt(
                                way -> way.filledSlots(NamedValues::isMeasure).size())
                        .thenComparingInt(way -> way.filledSlots(any -> true).size())));
    }

    private static Stream<Cell> cellsOf(Table table) {
        return table.rows().stream().flatMap(row -> row.cells().stream());
    }

    private static Cell busiest(List<Cell> names, Function<Cell, Integer> slot) {
        return Collections.max(
                        names.stream()
                                .collect(Collectors.groupingBy(slot, TreeMap::new, Collectors.toList()))
                                .values(),
                        Comparator.comparingInt(List::size))
                .get(0);
    }

    /** A known name and its unit. A name such as x[2] has brackets of its own. */
    private static Optional<List<String>> split(Cell cell, Predicate<String> known) {
        Matcher parts = WITH_UNIT.matcher(cell.text());
        if (known.test(cell.text())) {
            return Optional.of(List.of(cell.text(), ""));
        }
        return parts.matches() && known.test(parts.group(1))
                ? Optional.of(List.of(
                        parts.group(1),
                        Objects.requireNonNullElse(parts.group(2), parts.group(3))
                                .strip()))
                : Optional.empty();
    }

    private int slotOf(Cell cell) {
        return down ? cell.column() : cell.row;
    }

    private boolean isKnown(Map<Integer, Cell> line) {
        return at(line, nameSlot).flatMap(name -> split(name, known)).isPresent();
    }

    private static Optional<Cell> at(Map<Integer, Cell> line, int slot) {
        return Optional.ofNullable(line.get(slot));
    }

    /** Whether a heading above the names says which the values are. */
    public boolean hasValueHeading() {
        return lines.stream().anyMatch(this::isHeadedValue);
    }

    /** One that some known name comes after. */
    private boolean isHeadedValue(Map<Integer, Cell> line) {
        return !isKnown(line)
                && hasNoMeasure(line)
                && headed(line, VALUE).isPresent()
                && lines.indexOf(line) < lines.indexOf(knownLines.get(knownLines.size() - 1));
    }

    /** The share of the sheet's names that are known. One of them is taken for a header. */
    public double knownShare() {
        return knownLines.size()
                / (double) Math.max(
                        1,
                        lines.stream()
                                        .filter(line -> line.containsKey(nameSlot) && line.size() > 1)
                                        .count()
                                - 1);
    }

    /**
     * The names that have a value, known or not. Above the header, only those that are known.
     *
     * @param isMisspelt whether a name that is not known is like one that is
     * @throws InputException if it is unclear which the values are
     */
    public List<Entry> entries(Predicate<String> isMisspelt) {
        Notes notes = table.rows().get(0).notes();
        notes.used = true;
        int header = header(isMisspelt);
        Map<Integer, Cell> headings = header < 0 ? Map.of() : lines.get(header);
        int valueSlot = valueSlot(headings);
        int unitSlot = headed(headings, UNIT).orElseGet(() -> unitSlot(valueSlot, headings));
        String common = at(headings, valueSlot)
                .map(heading -> Heading.of(heading).unitText())
                .orElse("");
        List<Entry> entries = new ArrayList<>();
        for (int l = 0; l < lines.size(); l++) {
            Cell name = lines.get(l).get(nameSlot);
            Cell value = lines.get(l).get(valueSlot);
            if (name != null
                    && value != null
                    && (isKnown(lines.get(l))
                            || (l > header && !REMARK.contains(name.key()) && !isHeadedValue(lines.get(l))))) {
                entries.add(entry(
                        name,
                        value.used(),
                        at(lines.get(l), unitSlot).map(NamedValues::unitIn).orElse(""),
                        common));
            } else if (l != header && name != null) {
                notes.passOver(
                        "cell",
                        name.address() + " ('" + name.text() + "')",
                        l < header ? "before the header" : "no value to read");
            }
        }
        return entries;
    }

    /** A line that says "value", above the first name if possible; or else the nearest above that which could be one; or −1. */
    private int header(Predicate<String> isMisspelt) {
        int first = lines.indexOf(knownLines.get(0));
        Supplier<IntStream> above = () -> IntStream.iterate(first - 1, at -> at >= 0, at -> at - 1);
        IntStream headed = IntStream.concat(above.get(), IntStream.range(first, lines.size()))
                .filter(at -> isHeadedValue(lines.get(at)));
        return IntStream.concat(headed, above.get().filter(at -> couldBeHeader(lines.get(at), isMisspelt)))
                .findFirst()
                .orElse(-1);
    }

    private boolean hasNoMeasure(Map<Integer, Cell> line) {
        return line.entrySet().stream().noneMatch(cell -> cell.getKey() > nameSlot && isMeasure(cell.getValue()));
    }

    private boolean couldBeHeader(Map<Integer, Cell> line, Predicate<String> isMisspelt) {
        return hasNoMeasure(line)
                && line.keySet().stream().anyMatch(slot -> slot > nameSlot)
                && at(line, nameSlot)
                        .filter(name -> isMisspelt.test(name.text()))
                        .isEmpty();
    }

    private Optional<Integer> headed(Map<Integer, Cell> headings, Set<String> words) {
        return headings.entrySet().stream()
                .filter(heading -> heading.getKey() != nameSlot
                        && words.contains(
                                Heading.key(Heading.of(heading.getValue()).name())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The one that is headed so; or else the only one with numbers; or, where all values are words, the only one that is not remarks. */
    private int valueSlot(Map<Integer, Cell> headings) {
        List<Integer> numeric = filledSlots(NamedValues::isMeasure);
        List<Integer> rivals = headed(headings, VALUE)
                .map(List::of)
                .orElseGet(() -> (numeric.isEmpty() ? filledSlots(any -> true) : numeric)
                        .stream()
                                .filter(slot -> at(headings, slot)
                                        .filter(heading ->
                                                REMARK.contains(heading.key()) || UNIT.contains(heading.key()))
                                        .isEmpty())
                                .toList());
        if (rivals.size() != 1) {
            String slots = down ? "column" : "row";
            throw Objects.requireNonNull(knownLines.get(0).get(nameSlot))
                    .place()
                    .fault(
                            rivals.isEmpty()
                                    ? "these names have no values " + (down ? "beside" : "below") + " them"
                                    : "these names have " + rivals.size() + " " + slots
                                            + "s of values; delete the others, or write 'value' "
                                            + (down ? "above" : "before") + " the one to read");
        }
        return rivals.get(0);
    }

    private List<Integer> filledSlots(Predicate<Cell> wanted) {
        return knownLines.stream()
                .flatMap(line -> line.values().stream())
                .filter(cell -> slotOf(cell) > nameSlot && wanted.test(cell))
                .map(this::slotOf)
                .distinct()
                .sorted()
                .toList();
    }

    /** One in which most cells are units, or −1. */
    private int unitSlot(int valueSlot, Map<Integer, Cell> headings) {
        return filledSlots(NamedValues::isUnit).stream()
                .filter(slot -> slot != valueSlot
                        && at(headings, slot)
                                .filter(heading -> REMARK.contains(heading.key()))
                                .isEmpty())
                .filter(slot -> knownLines.stream()
                                .flatMap(line -> at(line, slot).stream())
                                .filter(cell -> !unitIn(cell).isEmpty())
                                .mapToInt(cell -> isUnit(cell) ? 1 : -1)
                                .sum()
                        >= 0)
                .findFirst()
                .orElse(-1);
    }

    private Entry entry(Cell name, Cell value, String beside, String common) {
        List<String> parts = split(name, known).orElse(List.of(name.text(), ""));
        if (!parts.get(1).isEmpty() && !beside.isEmpty() && !parts.get(1).equals(beside)) {
            throw name.place().fault("'" + parts.get(0) + "' is given both in " + parts.get(1) + " and in " + beside);
        } else if (value.notes.hiddenRows.get(value.row)) {
            value.notes.doubt(
                    "hidden",
                    "row",
                    String.valueOf(value.row + 1),
                    "hidden, and read all the same; delete what is not meant");
        }
        return new Entry(
                parts.get(0),
                name,
                value,
                Stream.of(parts.get(1), beside, common)
                        .filter(unit -> !unit.isEmpty())
                        .findFirst()
                        .orElse(""));
    }

    /** Whether it is a number, perhaps with a unit. */
    public static boolean isMeasure(Cell cell) {
        Matcher measured = MEASURED.matcher(cell.text());
        return cell.isNumber() || (measured.matches() && isUnit(measured.group(2)));
    }

    /** A dash says that there is none. */
    private static String unitIn(Cell cell) {
        return cell.text()
                .replaceFirst("^\\[(.*)]$|^\\((.*)\\)$", "$1$2")
                .strip()
                .replaceFirst("^[-–—]$", "");
    }

    private static boolean isUnit(Cell cell) {
        return !cell.isNumber() && !unitIn(cell).isEmpty() && isUnit(unitIn(cell));
    }

    private static boolean isUnit(String text) {
        try {
            Unit.of(text);
            return true;
        } catch (InputException unknown) {
            return false;
        }
    }

    /** The unit only tells how to read a percentage or a time, and the model converts. So any label will do. */
    static Unit labelOf(String text) {
        return isUnit(text) ? Unit.of(text) : Unit.base(text);
    }
}
