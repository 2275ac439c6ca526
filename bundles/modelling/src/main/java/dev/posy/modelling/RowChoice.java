package dev.posy.modelling;

import dev.posy.modelling.draft.Guard;
import dev.posy.modelling.draft.Node;
import dev.posy.modelling.units.Measure;
import dev.posy.modelling.written.Formula;
import dev.posy.modelling.written.Menu;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The choice of one row of a table. Its cells need follow no law, and a formula of them and of parameters alone may have any form.
 *
 * <pre>{@code
 * RowChoice size = model.row("size", "pipes", List.of("DN80", "DN100"));
 * Expression bore = size.column("bore", "mm", 82.5, 107.1);
 * }</pre>
 */
public final class RowChoice {
    private final Node.Variable variable;
    private final Menu menu;

    RowChoice(Node.Variable variable, Menu menu) {
        this.variable = variable;
        this.menu = menu;
    }

    /**
     * The chosen row's cell, given one for each row. The unit may be empty.
     *
     * @throws IllegalArgumentException if there are more or fewer, one is not finite, or the column has been given before
     */
    public Expression column(String name, String unit, double... cells) {
        return column(name, Unit.of(unit), cells);
    }

    /** The same, with a unit that has been read. */
    public Expression column(String name, Unit unit, double... cells) {
        require(name, cells.length, Arrays.stream(cells).allMatch(Double::isFinite) && !menu.numbers.containsKey(name));
        Formula.Cell column = new Formula.Cell(variable.unknown, cells.clone(), unit.measure);
        menu.numbers.put(name, column);
        Node cell = new Node.Cell(name, variable, column);
        cell.guard = variable.guard;
        return new Expression(cell);
    }

    /** Gives each row a text that the bill of materials shows, such as its part number. The list must not change. */
    public RowChoice text(String name, List<String> cells) {
        require(name, cells.size(), true);
        menu.texts.put(name, cells);
        return this;
    }

    /** The condition that the chosen row is among some, which count from 0. It does not hold in a subsystem that is not built. */
    public Switch isAmong(IntPredicate rows) {
        double[] cells = IntStream.range(0, menu.options.size())
                .mapToDouble(row -> rows.test(row) ? 1 : 0)
                .toArray();
        Node among = new Node.Cell("", variable, new Formula.Cell(variable.unknown, cells, Measure.ONE));
        return Switch.of(variable.guard.and(new Guard(List.of(among))));
    }

    private void require(String name, int count, boolean sound) {
        if (count != menu.options.size() || !sound) {
            throw new IllegalArgumentException(
                    "the column '" + name + "' must be given once, with a cell for each of the " + menu.options.size()
                            + " rows, and its numbers must be finite");
        }
    }
}
