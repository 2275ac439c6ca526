package dev.posy.modelling.workbook;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** Reads an OpenDocument spreadsheet (OpenDocument 1.3, part 3, chapter 9). */
final class OdsReader {
    private static final double SECONDS_A_DAY = 86_400;
    private static final Pattern COUNT = Pattern.compile("\\+?\\d{1,30}");
    private static final Pattern ERROR = Pattern.compile("#\\p{Lu}|Err:");

    private static final Pattern RANGE = Pattern.compile(
            "\\$?(?:'(?<quoted>.+?)'|(?<sheet>[^.']+))\\.(?<first>\\$?[A-Z]{1,3}\\$?\\d{1,8}):.*\\.(?<last>\\$?[A-Z]{1,3}\\$?\\d{1,8})");

    private final Archive archive;
    private final OdsStyles styles = new OdsStyles();

    OdsReader(Archive archive) {
        this.archive = archive;
    }

    List<Grid> sheets() throws IOException, XMLStreamException {
        List<Grid> sheets = new ArrayList<>();
        for (String part :
                Stream.of("styles.xml", "content.xml").filter(archive::has).toList()) {
            try (Xml xml = archive.open(part)) {
                while (xml.nextWithin(0)) {
                    archive.countDefinition();
                    switch (xml.name()) {
                        case "style" -> styles.readLook(xml);
                        case "number-style",
                                "currency-style",
                                "percentage-style",
                                "date-style",
                                "time-style",
                                "text-style" -> styles.readFormat(xml);
                        case "table" -> sheets.add(sheet(xml));
                        case "database-range" -> declareTable(xml, sheets);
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
        if (isCalculatedByHand()) {
            sheets.forEach(Grid::markFormulasStale);
        }
        return sheets;
    }

    /** With this setting, LibreOffice saves whatever the formulas last came to. */
    private boolean isCalculatedByHand() throws IOException, XMLStreamException {
        if (archive.has("settings.xml")) {
            try (Xml xml = archive.open("settings.xml")) {
                while (xml.nextWithin(0)) {
                    if (xml.attribute("name").equals("AutoCalculate")) {
                        return xml.text().strip().equals("false");
                    }
                }
            }
        }
        return false;
    }

    /** A range with no name of the user's is only what was last sorted or filtered. */
    private static void declareTable(Xml xml, List<Grid> sheets) {
        Matcher range = RANGE.matcher(xml.attribute("target-range-address"));
        String name = xml.attribute("name");
        if (range.matches() && !name.isEmpty() && !name.startsWith("__Anonymous")) {
            String sheet = range.group("quoted") == null
                    ? range.group("sheet")
                    : range.group("quoted").replace("''", "'");
            sheets.stream()
                    .filter(grid -> grid.name.equals(sheet))
                    .forEach(grid -> grid.tables.add(Address.range(range.group("first") + ":" + range.group("last"))));
        }
    }

    private Grid sheet(Xml xml) throws XMLStreamException {
        Grid grid = archive.newSheet(xml.attribute("name"), styles.isHidden(xml.attribute("style-name")));
        List<String> columnStyles = new ArrayList<>();
        int row = 0;
        int collapsedAt = Integer.MAX_VALUE;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            boolean collapsed = xml.depth() > collapsedAt;
            if (!collapsed) {
                collapsedAt = xml.name().endsWith("-group") && xml.isOff("display") ? xml.depth() : Integer.MAX_VALUE;
            }
            if (xml.name().equals("table-column")) {
                int count = Math.min(count(xml, "number-columns-repeated"), Grid.MOST_COLUMNS - columnStyles.size());
                grid.hiddenColumns.set(columnStyles.size(), columnStyles.size() + count, collapsed || isHidden(xml));
                columnStyles.addAll(Collections.nCopies(count, xml.attribute("default-cell-style-name")));
            } else if (xml.name().equals("table-row")) {
                int count = count(xml, "number-rows-repeated");
                readRows(xml, grid, row, count, columnStyles, collapsed || isHidden(xml));
                row = Math.min(row + count, Grid.MOST_ROWS);
            } else if (xml.name().equals("shapes")) {
                xml.skip();
            }
        }
        return grid;
    }

    private boolean isHidden(Xml line) {
        return List.of("collapse", "filter").contains(line.attribute("visibility"))
                || styles.hasNoSize(line.name(), line.attribute("style-name"));
    }

    /** A count has no upper limit in the standard, and what is empty may run on beyond the edge of the sheet. */
    private static int count(Xml xml, String attribute) throws XMLStreamException {
        String count = xml.attribute(attribute).strip();
        if (count.isEmpty()) {
            return 1;
        } else if (!COUNT.matcher(count).matches()) {
            throw new XMLStreamException(attribute + " is no count");
        }
        return (int) Math.max(1, Math.min(Double.parseDouble(count), Grid.MOST_ROWS));
    }

    /** Equal rows, and equal cells, are saved once with a count. */
    private void readRows(Xml xml, Grid grid, int top, int rows, List<String> columnStyles, boolean hidden)
            throws XMLStreamException {
        String rowStyle = xml.attribute("default-cell-style-name");
        int column = 0;
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            boolean covered = xml.name().equals("covered-table-cell");
            int count = count(xml, "number-columns-repeated");
            int high = count(xml, "number-rows-spanned");
            int wide = count(xml, "number-columns-spanned");
            String inherited = rowStyle.isEmpty() && column < columnStyles.size() ? columnStyles.get(column) : rowStyle;
            String own = xml.attribute("style-name");
            Entry entry = entry(xml, column, styles.ofCell(own.isEmpty() ? inherited : own));
            for (int row = top; !covered && !entry.isBlank() && row < top + rows; row++) {
                for (int at = column; at < column + count; at++) {
                    grid.put(row, at, entry);
                    if (high > 1 || wide > 1) {
                        grid.merge(new Grid.Range(row, at, row + high - 1, at + wide - 1));
                    }
                }
                if (hidden) {
                    grid.hiddenRows.set(row);
                }
            }
            column = Math.min(column + count, Grid.MOST_COLUMNS);
        }
    }

    private Entry entry(Xml xml, int column, Style format) throws XMLStreamException {
        // LibreOffice repeats the type in a namespace of its own, and only there says "error".
        String type = xml.attribute("value-type");
        String formula = formula(xml.attribute("formula"));
        Style style = style(type, format, xml.attribute("currency"));
        boolean numeric = List.of("float", "percentage", "currency").contains(type);
        String value = xml.attribute(numeric ? "value" : type + "-value").strip();
        RichText.Builder content = new RichText.Builder();
        readParagraphs(xml, content);
        RichText shown = content.build();
        style = style.struckIf(shown.struck());
        Summary summary = Summary.of(formula, column);
        // Without that namespace, an error is saved as a zero that shows the error's name.
        if (type.equals("error")
                || (!formula.isEmpty()
                        && value.equals("0")
                        && ERROR.matcher(shown.text()).lookingAt())) {
            return new Entry(shown.text(), Double.NaN, style, Entry.State.ERROR, formula, summary);
        } else if (numeric && !value.isEmpty()) {
            return Entry.ofNumber(value, style, formula, summary);
        }
        boolean time = type.equals("time");
        String text = value.isEmpty()
                        || ((time || type.equals("date")) && !shown.text().isEmpty())
                ? shown.text()
                : value;
        // A formula that came to "" has an empty paragraph or a type, and one that was never computed has neither.
        boolean computed = formula.isEmpty() || !text.isEmpty() || type.equals("string");
        return new Entry(
                text,
                time && style.kind() == Style.Kind.ELAPSED && !value.isEmpty() ? days(value) : Double.NaN,
                style,
                computed ? Entry.State.SOUND : Entry.State.NOT_COMPUTED,
                formula,
                summary);
    }

    /** As it would stand in an xlsx workbook, but for the names of other sheets. */
    private static String formula(String saved) {
        return saved.isEmpty()
                ? ""
                : saved.replaceFirst("^\\w+:=?", "")
                        .replaceAll("\\[[^]\\[.:]+\\.", "!")
                        .replaceAll("\\[\\.|(?<=:)\\.|]", "");
    }

    /** The type of a value says more than its format, unless it is a bare number. */
    private static Style style(String type, Style format, String currency) {
        Style style = switch (type) {
            case "float" -> format;
            case "percentage" -> format.kind() == Style.Kind.PERCENT ? format : Style.PERCENT;
            case "currency" ->
                format.kind() == Style.Kind.CURRENCY && !format.label().isEmpty()
                        ? format
                        : new Style(Style.Kind.CURRENCY, currency, format.scaled(), false);
            case "time" -> format.kind() == Style.Kind.ELAPSED ? format : Style.DATE;
            case "date" -> Style.DATE;
            default -> format.ofText();
        };
        return style.struckIf(format.struck());
    }

    /** A duration of XML Schema may spell out that it has no years or months. */
    private static double days(String duration) {
        return Duration.parse(duration.replaceFirst("P(0+Y)?(0+M)?", "P")).toMillis() / 1e3 / SECONDS_A_DAY;
    }

    /** The text that a cell shows, without its comments and drawings. */
    private void readParagraphs(Xml xml, RichText.Builder text) throws XMLStreamException {
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            switch (xml.name()) {
                case "p", "h" -> {
                    readSpan(xml, text, false, false);
                    text.add("\n");
                }
                case "list", "list-header", "list-item", "numbered-paragraph", "section" -> {}
                case "table" -> {
                    text.add("a table within a cell\n");
                    xml.skip();
                }
                default -> xml.skip();
            }
        }
    }

    private void readSpan(Xml xml, RichText.Builder text, boolean raised, boolean struck) throws XMLStreamException {
        for (int depth = xml.depth(); xml.nextWithin(depth, run -> text.add(run, raised, struck)); ) {
            String style = xml.attribute("style-name");
            switch (xml.name()) {
                case "s", "tab" -> text.add(" ");
                case "line-break" -> text.add("\n");
                case "annotation", "note", "ruby-text", "frame", "custom-shape" -> xml.skip();
                default ->
                    readSpan(xml, text, raised || styles.isRaised(style), struck || styles.isStruck("text", style));
            }
        }
    }
}
