package dev.posy.modelling.workbook;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** Reads an OpenDocument spreadsheet (OpenDocument 1.3, part 3, chapter 9). */
final class OdsReader {
    private static final int MOST_COLUMNS = 1 << 14;
    private static final int MOST_ROWS = 1 << 24;
    private static final double SECONDS_A_DAY = 86_400;

    /** A style of a cell or a table. Whatever it leaves empty is its parent's. */
    private record Look(String parent, String format, String strike, boolean hidden) {}

    private final Archive archive;
    private final Map<String, Look> looks = new HashMap<>();
    private final Map<String, Style> formats = new HashMap<>();

    OdsReader(Archive archive) {
        this.archive = archive;
    }

    List<Grid> sheets() throws IOException, XMLStreamException {
        List<Grid> sheets = new ArrayList<>();
        for (String part :
                Stream.of("styles.xml", "content.xml").filter(archive::has).toList()) {
            try (Xml xml = archive.open(part)) {
                while (xml.nextWithin(0)) {
                    switch (xml.name()) {
                        case "style" -> readLook(xml);
                        case "time-style", "number-style", "currency-style" -> readFormat(xml);
                        case "table" -> sheets.add(sheet(xml));
                        case "master-styles", "tracked-changes", "dde-links" -> xml.skip();
                        default -> {}
                    }
                }
            }
        }
        // LibreOffice keeps the zeros that a program saved in place of its formulas' values.
        if (Grid.everyFormulaIsZero(sheets)) {
            sheets.forEach(sheet -> sheet.markZeroFormulas(Entry.State.SUSPECT));
        }
        return sheets;
    }

    private void readLook(Xml xml) throws XMLStreamException {
        String name = xml.attribute("name");
        String parent = xml.attribute("parent-style-name");
        String format = xml.attribute("data-style-name");
        String strike = "";
        boolean hidden = false;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            strike += xml.attribute("text-line-through-style");
            hidden |= xml.name().equals("table-properties")
                    && xml.attribute("display").equals("false");
        }
        looks.put(name, new Look(parent, format, strike, hidden));
    }

    private void readFormat(Xml xml) throws XMLStreamException {
        String name = xml.attribute("name");
        boolean elapsed = xml.attribute("truncate-on-overflow").equals("false");
        String unit = "";
        StringBuilder text = new StringBuilder();
        String positive = "";
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "hours", "minutes", "seconds" -> unit = unit.isEmpty() ? xml.name() : unit;
                case "text", "currency-symbol" -> text.append(xml.text());
                case "map" -> positive = positive.isEmpty() ? xml.attribute("apply-style-name") : positive;
                default -> {}
            }
        }
        Style own = elapsed ? new Style(Style.Kind.ELAPSED, unit, false) : Style.labelled(text.toString(), false);
        formats.put(name, formats.getOrDefault(positive, own));
    }

    private String inherited(String style, Function<Look, String> property) {
        Look look = looks.get(style);
        for (int level = 0; look != null && property.apply(look).isEmpty() && level < 20; level++) {
            look = looks.get(look.parent);
        }
        return look == null ? "" : property.apply(look);
    }

    private Grid sheet(Xml xml) throws XMLStreamException {
        Look look = looks.get(xml.attribute("style-name"));
        Grid grid = new Grid(xml.attribute("name"), look != null && look.hidden, archive);
        List<String> columnStyles = new ArrayList<>();
        int row = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("table-column")) {
                int count = Math.min(xml.whole("number-columns-repeated", 1), MOST_COLUMNS - columnStyles.size());
                columnStyles.addAll(Collections.nCopies(count, xml.attribute("default-cell-style-name")));
            } else if (xml.name().equals("table-row")) {
                int count = Math.min(xml.whole("number-rows-repeated", 1), MOST_ROWS - row);
                readRows(xml, grid, row, count, columnStyles);
                row += count;
            } else if (xml.name().equals("shapes")) {
                xml.skip();
            }
        }
        return grid;
    }

    /** Equal rows, and equal cells, are saved once with a count. The empty ones may run to the edge of the sheet. */
    private void readRows(Xml xml, Grid grid, int top, int rows, List<String> columnStyles) throws XMLStreamException {
        boolean hidden = List.of("collapse", "filter").contains(xml.attribute("visibility"));
        int column = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            int count = Math.min(xml.whole("number-columns-repeated", 1), MOST_COLUMNS - column);
            int high = xml.whole("number-rows-spanned", 1);
            int wide = xml.whole("number-columns-spanned", 1);
            Entry entry = entry(xml, column, column < columnStyles.size() ? columnStyles.get(column) : "");
            boolean empty = count <= 0 || (entry.text().isEmpty() && entry.state() == Entry.State.SOUND);
            for (int row = top; !empty && row < top + rows; row++) {
                for (int at = column; at < column + count; at++) {
                    grid.put(row, at, entry);
                    if (high > 1 || wide > 1) {
                        grid.merge(new Grid.Range(row, at, row + high - 1, at + wide - 1));
                    }
                }
                if (hidden) {
                    grid.hiddenRows.add(row);
                }
            }
            column += count;
        }
    }

    private Entry entry(Xml xml, int column, String columnStyle) throws XMLStreamException {
        String look = xml.attribute("style-name").isEmpty() ? columnStyle : xml.attribute("style-name");
        Style format = formats.getOrDefault(inherited(look, Look::format), Style.PLAIN);
        boolean struck = !List.of("", "none").contains(inherited(look, Look::strike));
        // LibreOffice repeats the type in a namespace of its own, and only there says "error".
        String type = xml.attribute("value-type");
        String formula = xml.attribute("formula")
                .replaceFirst("^\\w+:=?", "")
                .replaceAll("\\[\\$?[^].:]+\\.", "!")
                .replaceAll("\\[\\.|(?<=:)\\.|]", "");
        String currency = xml.attribute("currency");
        String value = xml.attribute(
                switch (type) {
                    case "date" -> "date-value";
                    case "time" -> "time-value";
                    case "boolean" -> "boolean-value";
                    default -> "value";
                });
        String shown = paragraphs(xml);
        Style style = switch (type) {
            case "percentage" -> new Style(Style.Kind.PERCENT, "", struck);
            case "currency" ->
                new Style(
                        Style.Kind.CURRENCY, format.kind() == Style.Kind.CURRENCY ? format.label() : currency, struck);
            case "date", "time" ->
                new Style(
                        format.kind() == Style.Kind.ELAPSED ? Style.Kind.ELAPSED : Style.Kind.DATE,
                        format.label(),
                        struck);
            case "float" -> new Style(format.kind(), format.label(), struck);
            default -> new Style(Style.Kind.PLAIN, "", struck);
        };
        boolean numeric = List.of("float", "percentage", "currency").contains(type) && !value.isEmpty();
        double number = numeric
                ? Double.parseDouble(value)
                : type.equals("time") && style.kind() == Style.Kind.ELAPSED
                        ? Duration.parse(value).toMillis() / 1e3 / SECONDS_A_DAY
                        : Double.NaN;
        String text = numeric ? Entry.digits(value) : type.equals("boolean") || shown.isEmpty() ? value : shown;
        // A formula that came to "" has an empty paragraph or a type, and one that was never computed has neither.
        Entry.State state = type.equals("error")
                ? Entry.State.ERROR
                : !formula.isEmpty() && text.isEmpty() && !type.equals("string")
                        ? Entry.State.NOT_COMPUTED
                        : Entry.State.SOUND;
        return new Entry(
                text, number, style, state, formula, formula.isEmpty() ? Summary.NONE : Summary.of(formula, column));
    }

    /** The text that a cell shows, without its comments and drawings. Each paragraph ends in a space. */
    private static String paragraphs(Xml xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("p")) {
                text.append(xml.text()).append(' ');
            } else {
                xml.skip();
            }
        }
        return text.toString();
    }
}
