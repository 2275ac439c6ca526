package dev.posy.modelling.table;

import dev.posy.api.InputException;
import dev.posy.modelling.Unit;
import dev.posy.modelling.numerals.Currencies;
import dev.posy.modelling.numerals.Label;
import dev.posy.modelling.workbook.Style;
import java.util.HashMap;
import java.util.Map;

/** Holds what the numbers of one sheet are shown with against the units that they are read in. */
final class Formats {
    private record Use(String shown, boolean money, String unit) {}

    private record Finding(Label label, boolean contradicts) {}

    /** A column has few formats, and many cells. */
    private final Map<Use, Finding> findings = new HashMap<>();

    /** The currency that the cells show, for each unit that columns have. */
    private final Map<String, String> currencies = new HashMap<>();

    /**
     * Warns of a sign or a format that says something else than the header.
     *
     * @throws InputException if other cells of this unit show another currency
     */
    synchronized void check(Cell cell, String shown, Style style, Unit unit) {
        Finding finding =
                findings.computeIfAbsent(new Use(shown, style.kind() == Style.Kind.CURRENCY, unit.toString()), use -> {
                    Label label = Label.of(use.shown, use.money);
                    return new Finding(label, label.contradicts(unit));
                });
        String currency = finding.label.currency();
        String earlier = currency.isEmpty() ? "" : currencies.computeIfAbsent(unit.toString(), unused -> currency);
        if (!earlier.equals(currency) && !Currencies.agree(earlier, currency)) {
            throw cell.place()
                    .fault("this is in " + currency + ", but other cells are in " + earlier + "; use one currency");
        } else if (!finding.contradicts || (style.scaled() && finding.label.scale() != 1)) {
            return;
        }
        String text = finding.label.text();
        if (!unit.equals(Unit.ONE)) {
            cell.notes.doubt(
                    "format", "cell", cell.address(), "shown in " + text + ", and read in the header's " + unit);
        } else if (!cell.notes.columnsWithUnits.get(cell.column())) {
            // A pure number under a unit, such as a cost sheet's exponent, merely shares its column's format.
            cell.notes.doubtColumn(
                    "format",
                    cell,
                    "shown with " + text
                            + " by its number format, and read as a pure number; put the unit in the header");
        }
    }
}
