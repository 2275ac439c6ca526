package dev.posy.adapter.sheet;

import dev.posy.api.InputException;
import dev.posy.api.Warning;
import dev.posy.modelling.Unit;
import dev.posy.modelling.table.Cell;
import dev.posy.modelling.table.Columns;
import dev.posy.modelling.table.Heading;
import dev.posy.modelling.table.Row;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the columns of exponents from those of remarks, part numbers and the like. */
final class VariableColumns {
    private static final String[] REMARKS = {
        "note", "notes", "comment", "comments", "remark", "remarks", "source", "description"
    };
    private static final Pattern REFERENCE = Pattern.compile(
            "(.* )?(no|nr|number|id|code|tag|ref|rev|revision|sku|pos|year|date|page|drawing|vendor|supplier)\\.?|.*#|p/n|part|line|row|wbs");

    /** A number with a stray sign or letter, which is a slip and no remark. */
    private static final Pattern NEARLY_A_NUMBER =
            Pattern.compile("[~≈+−-]*[\\dO.,]*\\d[\\dO.,/]*\\S?|=.*|#.*|a date or time.*");

    /** No cost law has an exponent as large as this. */
    private static final double LARGEST_EXPONENT = 50;

    private final Columns table;
    private final List<Row> items;
    private final Collection<Row> descriptions;
    private final Consumer<Warning> warnings;

    VariableColumns(Columns table, List<Row> items, Collection<Row> descriptions, Consumer<Warning> warnings) {
        this.table = table;
        this.items = items;
        this.descriptions = descriptions;
        this.warnings = warnings;
    }

    static boolean isForRemarks(Heading column) {
        return column.isOneOf(REMARKS);
    }

    /** Whether a column is a variable. If not, the answer says that it was passed over. */
    boolean holdsExponents(Heading column) {
        Optional<String> reason = reasonToPassOver(column);
        reason.ifPresent(why -> table.passOver(column, why));
        return reason.isEmpty();
    }

    private Optional<String> reasonToPassOver(Heading column) {
        List<Cell> cells = items.stream()
                .flatMap(row -> row.peek(column).stream())
                .filter(cell -> !cell.text().matches("[-–—]"))
                .toList();
        List<Cell> numbers = cells.stream().filter(Cell::isNumber).toList();
        boolean named = REFERENCE.matcher(Heading.key(column.name())).matches()
                && column.unitText().isEmpty();
        if (isForRemarks(column) || cells.isEmpty()) {
            return Optional.of(cells.isEmpty() ? "no exponents" : "remarks");
        } else if (!numbers.isEmpty()
                && numbers.stream().allMatch(Cell::isPercentage)
                && !isDescribed(column, any -> true)) {
            return Optional.of("percentages, not exponents");
        } else if (numbers.stream().anyMatch(VariableColumns::isNegative)) {
            return Optional.empty();
        } else if (named && !isDescribed(column, Cell::isNumber)) {
            return Optional.of("names or numbers of reference");
        } else if (named && isCounting(column)) {
            return Optional.of("the rows' numbers");
        } else if (isDescribed(column, cell -> cell.isNumber() || cell.text().length() <= 4)) {
            return Optional.empty();
        } else if (cells.stream()
                                        .filter(cell -> !cell.isNumber()
                                                && !NEARLY_A_NUMBER
                                                        .matcher(cell.text())
                                                        .matches())
                                        .count()
                                * 2
                        >= cells.size()
                || (numbers.isEmpty()
                        && cells.size() > 2
                        && cells.stream()
                                .noneMatch(cell -> cell.text().startsWith("=")
                                        || cell.text().startsWith("#"))
                        && column.unitText().isEmpty())) {
            return Optional.of("words, not exponents");
        } else if (!numbers.isEmpty() && numbers.stream().allMatch(VariableColumns::isTooLarge)) {
            return Optional.of("too large to be exponents");
        }
        warnings.accept(
                new Warning(
                        "column",
                        column.cell().place() + ": '" + column.name()
                                + "' is read as a variable, yet it has no limit and no negative exponent to keep it from zero; if its numbers are no exponents, head it 'remarks'"));
        return Optional.empty();
    }

    private boolean isDescribed(Heading column, Predicate<Cell> description) {
        return descriptions.stream().flatMap(row -> row.peek(column).stream()).anyMatch(description);
    }

    /** Whether every row has a whole number of its own, the describing ones too. */
    private boolean isCounting(Heading column) {
        return Stream.concat(descriptions.stream(), items.stream())
                        .flatMap(row -> row.peek(column).stream())
                        .map(Cell::text)
                        .filter(text -> text.matches("\\d+"))
                        .distinct()
                        .count()
                == descriptions.size() + items.size();
    }

    private static boolean isNegative(Cell number) {
        return number.text().matches("[(−–-].*");
    }

    private static boolean isTooLarge(Cell cell) {
        try {
            return cell.number(Unit.ONE) >= LARGEST_EXPONENT;
        } catch (InputException ambiguous) {
            return false;
        }
    }
}
