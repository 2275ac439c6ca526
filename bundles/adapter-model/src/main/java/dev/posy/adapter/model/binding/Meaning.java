package dev.posy.adapter.model.binding;

import dev.posy.adapter.model.files.RowTable;
import dev.posy.modelling.Alternatives;
import dev.posy.modelling.Expression;
import dev.posy.modelling.Place;
import dev.posy.modelling.table.Cell;
import java.util.Optional;

/** What a name or an expression stands for. */
sealed interface Meaning
        permits Meaning.Formula,
                Meaning.Whole,
                Meaning.Text,
                Meaning.Field,
                Catalogues.Chosen,
                Meaning.Choice,
                Namespace,
                Family {
    record Formula(Expression expression) implements Meaning {}

    /** The name of a {@code choose}. */
    record Choice(Alternatives alternatives) implements Meaning {}

    /** An index of a range. */
    record Whole(int value) implements Meaning {}

    record Text(String text) implements Meaning {}

    /** A cell, which may be empty. Whether it is a number, text or the name of a row depends on where it is used. */
    record Field(TableRow row, RowTable.Column column) implements Meaning {
        Optional<Cell> cell() {
            return row.cells().get(column.heading());
        }

        String text() {
            return cell().map(Cell::text).orElse("");
        }

        Place place() {
            return cell().map(Cell::place).orElse(row.cells().place());
        }
    }
}
