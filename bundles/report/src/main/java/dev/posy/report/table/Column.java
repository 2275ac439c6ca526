package dev.posy.report.table;

import dev.posy.api.check.Utilisation;
import dev.posy.api.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A column of a table. The name is empty where the table's title says enough. The unit is that of all its figures. */
public record Column(String name, String unit, Style style) {
    /** What the cells are, which decides how they are written, aligned and drawn. */
    public enum Style {
        TEXT,
        /** Where something is written. */
        PLACE,
        /** The unit of the figure before it, where that differs by row. */
        UNIT,
        NUMBER,
        /** A number of which two digits matter. */
        RATE,
        /** The percent that something is worth. */
        PRICE,
        FRACTION,
        /** A share of a limit. One that is over it never reads as 100%. */
        UTILISATION,
        /** A fraction of what all the rows add up to. */
        SHARE,
        /** The percent by which the objective changes. */
        EFFECT;

        public Column named(String name) {
            return new Column(name, "", this);
        }
    }

    /** For programs, which take each cell as it is. */
    public static List<Column> plain(String... names) {
        return Stream.of(names).map(Style.TEXT::named).toList();
    }

    public static List<Column> unnamed(Style... styles) {
        return Stream.of(styles).map(style -> style.named("")).toList();
    }

    public boolean holdsFigures() {
        return style != Style.TEXT && style != Style.PLACE && style != Style.UNIT;
    }

    public String heading() {
        return name.isEmpty() ? "" : Table.heading(name, unit);
    }

    /** A cell for people to read. With no heading, it carries the unit. */
    public String textOf(Object cell) {
        if (!(cell instanceof Double number)) {
            return cell.toString();
        }
        return switch (style) {
            case RATE -> Figures.brief(number);
            case PRICE -> Figures.brief(number) + "%";
            case FRACTION, SHARE -> Figures.percent(number);
            case UTILISATION ->
                number > 1 + Utilisation.TOLERANCE && number < 1.001
                        ? String.format(Locale.ROOT, "%.4f%%", 100 * number)
                        : String.format(Locale.ROOT, "%,.1f%%", 100 * number);
            case EFFECT -> Figures.effect(number);
            default -> Figures.of(number, name.isEmpty() ? unit : "");
        };
    }
}
